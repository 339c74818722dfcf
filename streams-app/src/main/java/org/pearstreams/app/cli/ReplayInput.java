package org.pearstreams.app.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.report.GraphCourse;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.EdgeFile;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.core.io.internal.order.SortedEvents;
import org.pearstreams.core.io.internal.order.TimeOrder;
import org.pearstreams.engine.internal.Replayer;
import org.pearstreams.engine.internal.settings.EngineSettings;

/** A file's events on their way to a replay. It leaves out what the service would, and counts it. */
final class ReplayInput {
    private static final int EVENTS_FOR_A_STEP = 256;

    private enum Loss {
        SELF_LOOP("from a node to itself"),
        FUTURE("too far in the future (pear.time.future)"),
        LATE("too late for the window (pear.window)"),
        PAIRS("of new pairs in a full graph (pear.limit.pairs)"),
        GRAPHS("of graphs beyond the limit (pear.limit.graphs)");

        final String why;

        Loss(String why) {
            this.why = why;
        }
    }

    private final Map<Loss, Long> losses = new EnumMap<>(Loss.class);
    private final Map<String, GraphCourse> graphs = new LinkedHashMap<>();
    private final int mostGraphs;
    private final SortedEvents held;
    private long counted;

    /** Reads the file once, so it may be a pipe, and a bad row comes before any result. */
    ReplayInput(EdgeFile file, Config config, Consumer<String> notes) {
        mostGraphs = config.get(Settings.LIMIT_GRAPHS);
        long future = config.get(EngineSettings.TIME_FUTURE).toMillis();
        long latest = System.currentTimeMillis() + future;
        TimeOrder order = new TimeOrder();
        held = new SortedEvents(hold -> file.forEachTimedChange(change -> {
            EdgeEvent event = change.event();
            // A pipe may be written while it is read.
            if (event.ts() > latest && event.ts() > System.currentTimeMillis() + future) {
                lose(Loss.FUTURE);
            } else if (event.isSelfLoop()) {
                lose(Loss.SELF_LOOP);
            } else {
                order.add(event);
                hold.accept(change);
            }
        }));
        long behind = order.lags().stream().mapToLong(TimeOrder.Lag::behind).sum();
        if (behind > 0) {
            notes.accept(file.name() + " has " + SendSummary.events(behind) + " out of time order, "
                    + (order.hasDeletes()
                            ? "but is replayed as it is: what a delete cancels depends on its place"
                            : "so it is sorted by time"));
        }
    }

    SortedEvents held() {
        return held;
    }

    /** Those that have been played, by their ids. */
    Map<String, GraphCourse> graphs() {
        return graphs;
    }

    void playTo(Replayer replayer) {
        ReadProgress progress = new ReadProgress("replaying", "M events");
        try {
            for (int i = 0; i < held.size(); i++) {
                if (i % EVENTS_FOR_A_STEP == 0) {
                    progress.update(i, held.size());
                }
                play(held.get(i), replayer);
            }
            replayer.finish();
        } finally {
            progress.update(held.size(), held.size());
        }
    }

    List<String> summary() {
        List<String> lines = new ArrayList<>(List.of("replayed " + SendSummary.events(counted)));
        losses.forEach((loss, count) -> lines.add("left out " + SendSummary.events(count) + " " + loss.why));
        return lines;
    }

    private void play(Change change, Replayer replayer) {
        EdgeEvent event = change.event();
        boolean insert = event.op() == EdgeEvent.Op.INSERT;
        GraphCourse course = graphs.get(event.graph());
        if (insert && course == null && graphs.size() == mostGraphs) {
            lose(Loss.GRAPHS);
            return;
        }
        switch (replayer.add(change)) {
            case COUNTED -> counted++;
            case LATE -> lose(Loss.LATE);
            case OVER_THE_LIMIT, OUT_OF_ROOM -> lose(Loss.PAIRS);
        }
        if (insert && course == null) {
            graphs.put(
                    event.graph(),
                    new GraphCourse(event.ts(), requireNonNull(replayer.views().get(event.graph()))::daysToLearn));
        } else if (insert && course != null) {
            course.passed(event.ts());
        }
    }

    private void lose(Loss loss) {
        losses.merge(loss, 1L, Long::sum);
    }
}
