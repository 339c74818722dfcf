package org.pearstreams.app.report;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.EdgeEvent;

/**
 * What {@code pear replay --html} writes: one page, with no script, that needs no network.
 *
 * @param source the file's name, safe to print
 * @param notes on what was replayed and what was left out
 * @param events gives its argument every event of the file. It is called twice
 */
public record ReplayPage(
        String source,
        List<String> notes,
        Map<String, GraphCourse> graphs,
        double budget,
        IncidentList incidents,
        Dossiers dossiers,
        Consumer<Consumer<EdgeEvent>> events) {
    private static final int MOST_GRAPHS = 20;

    /** It is made to be passed on, so it leaves out the file's folder. */
    public String html() {
        Map<String, List<IncidentLine>> byGraph = incidents.byGraph();
        Map<String, Timeline> timelines = timelines(byGraph);
        Map<String, Culprits> culprits = new HashMap<>();
        List<IncidentCard> cards = cards(timelines, culprits);
        forEachInsert(event -> {
            requireNonNull(timelines.get(event.graph())).add(event);
            Culprits watched = culprits.get(event.graph());
            if (watched != null) {
                watched.add(event);
            }
        });
        return Html.fill(
                ChartAssets.resource("web/replay.html"),
                Map.of(
                        "source", Html.escape(source.substring(source.lastIndexOf(File.separatorChar) + 1)),
                        "count", Html.escape(sentence(incidents.count())),
                        "notes", Html.escape(sentence(String.join("; ", notes))),
                        "timelines", sections(byGraph, timelines, cards),
                        "cards", cardsHtml(cards),
                        "colours", ChartAssets.resource("web/charts.css")));
    }

    private Map<String, Timeline> timelines(Map<String, List<IncidentLine>> byGraph) {
        Map<String, TimeSample> samples = new LinkedHashMap<>();
        forEachInsert(event -> samples.computeIfAbsent(event.graph(), graph -> new TimeSample())
                .add(event.ts()));
        Map<String, Timeline> timelines = new LinkedHashMap<>();
        samples.forEach((graph, sample) -> timelines.put(
                graph,
                new Timeline(sample.stretch(), course(graph).learnedAt(), byGraph.getOrDefault(graph, List.of()))));
        return timelines;
    }

    private List<IncidentCard> cards(Map<String, Timeline> timelines, Map<String, Culprits> culprits) {
        List<IncidentCard> cards = new ArrayList<>();
        for (Evidence evidence : dossiers.worst()) {
            String graph = evidence.line().graph();
            CulpritChart chart = null;
            if (!evidence.nodes().isEmpty() && !evidence.alerts().isEmpty()) {
                chart = new CulpritChart(evidence, requireNonNull(timelines.get(graph)));
                culprits.computeIfAbsent(graph, id -> new Culprits()).watch(chart);
            }
            cards.add(new IncidentCard(cards.size() + 1, evidence, chart));
        }
        return cards;
    }

    /** The graphs with the most severe incidents come first. */
    private String sections(
            Map<String, List<IncidentLine>> byGraph, Map<String, Timeline> timelines, List<IncidentCard> cards) {
        Map<List<String>, Integer> ranks = cards.stream()
                .collect(Collectors.toMap(card -> card.evidence().line().key(), IncidentCard::rank));
        Comparator<String> worstFirst =
                Comparator.comparingDouble(graph -> -byGraph.getOrDefault(graph, List.of()).stream()
                        .mapToDouble(IncidentLine::severity)
                        .max()
                        .orElse(-1));
        StringBuilder html = new StringBuilder();
        timelines.keySet().stream()
                .sorted(worstFirst)
                .limit(MOST_GRAPHS)
                .forEach(graph -> html.append("<section>")
                        .append(Html.element(
                                "h2", namesGraphs() ? "Graph " + Text.printable(Text.quoted(graph)) : "Timeline"))
                        .append(Html.element(
                                "p",
                                "The graph " + course(graph).story(byGraph.getOrDefault(graph, List.of()), budget)
                                        + "."))
                        .append(requireNonNull(timelines.get(graph))
                                .html(ranks, course(graph).learns()))
                        .append("</section>\n"));
        int left = timelines.size() - MOST_GRAPHS;
        return html + (left > 0 ? bound("Not drawn: " + Words.count(left, "more graph") + ". --graph picks one.") : "");
    }

    private String cardsHtml(List<IncidentCard> cards) {
        if (cards.isEmpty()) {
            return "";
        }
        int count = incidents.inOrder().size();
        return "<h2 class=\"list\">Incidents, the most severe first</h2>"
                + (count > cards.size()
                        ? bound("These are the " + cards.size() + " most severe of " + Words.count(count, "incident")
                                + ". The others are grey on the timeline, and pear replay lists them all.")
                        : "")
                + cards.stream().map(card -> card.html(namesGraphs())).collect(Collectors.joining());
    }

    private void forEachInsert(Consumer<EdgeEvent> action) {
        events.accept(event -> {
            if (event.op() == EdgeEvent.Op.INSERT && graphs.containsKey(event.graph())) {
                action.accept(event);
            }
        });
    }

    private GraphCourse course(String graph) {
        return requireNonNull(graphs.get(graph));
    }

    private boolean namesGraphs() {
        return graphs.size() > 1 || !graphs.containsKey(EdgeEvent.DEFAULT_GRAPH);
    }

    private static String bound(String text) {
        return "<p class=\"bound\">" + Html.escape(text) + "</p>";
    }

    private static String sentence(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".";
    }
}
