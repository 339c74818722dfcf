package org.pearstreams.core.io.internal.edges;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.Text;
import org.pearstreams.core.io.internal.text.FileReport;

/** Keeps the events of different graphs from being added up as one. */
public final class GraphChoice {
    private static final int LISTED = 5;

    private final @Nullable String wanted;
    private final FileReport report;
    private final Set<String> others = new LinkedHashSet<>();
    private @Nullable String chosen;

    public GraphChoice(@Nullable String wanted, FileReport report) {
        this.wanted = wanted;
        this.report = report;
    }

    public boolean includes(String graph, long line) {
        if (chosen == null && (wanted == null || wanted.equals(graph))) {
            chosen = graph;
        }
        if (graph.equals(chosen)) {
            return true;
        }
        if (wanted == null) {
            throw report.error(
                    line,
                    "the file holds several graphs, among them " + Text.quoted(requireNonNull(chosen)) + " and "
                            + Text.quoted(graph) + "; choose one with --graph");
        }
        if (others.size() < LISTED) {
            others.add(graph);
        }
        return false;
    }

    public void finish() {
        if (wanted != null && chosen == null && !others.isEmpty()) {
            throw report.error("no row is in the graph " + Text.quoted(wanted) + "; the file has "
                    + others.stream().map(Text::quoted).collect(Collectors.joining(", ")));
        }
    }
}
