package org.pearstreams.engine.internal.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.anomaly.Scan;
import org.pearstreams.core.assign.Assignment;
import org.pearstreams.core.assign.FittedModel;
import org.pearstreams.core.assign.Pear;
import org.pearstreams.core.assign.PearParameters;
import org.pearstreams.core.graph.Capture;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.core.graph.Names;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.engine.internal.alerts.Alerts;
import org.pearstreams.engine.internal.detect.Scale;
import org.pearstreams.engine.internal.detect.Subjects;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.Mode;
import org.pearstreams.engine.internal.settings.SettingValues;

/** One run's work, on a worker's thread. It touches only its own copy of the graph. */
final class Run implements Runnable {
    /** Raise it when the same graph gives other records, so that an upgrade runs idle graphs again. */
    private static final int METHOD = 2;

    /** @param assignment null, and the summary empty, where no weights are wanted */
    record Result(
            Capture.Sorted sorted,
            Scan scan,
            Map<String, Suspects> suspects,
            @Nullable Assignment assignment,
            ObjectNode summary) {}

    private record Search(
            String kind, BiFunction<Capture.Sorted, Scan, Subjects> scanner, Set<List<String>> open, Scale scale) {}

    private final SettingValues settings;
    private final boolean weighs;
    private final List<Search> searches = new ArrayList<>();
    private @Nullable Capture capture;
    private @Nullable Result result;

    Run(SettingValues settings, boolean weighs) {
        this.settings = settings;
        this.weighs = weighs;
    }

    /** Differs between settings under which a run would publish other records. */
    static long fingerprint(SettingValues settings) {
        return Names.hash(METHOD + RunSummary.parameters(settings).toString());
    }

    /** Copies what it needs, on the thread that takes events. */
    Run on(LiveGraph graph, Alerts alerts) {
        capture = graph.capture();
        for (Alerts.Watch watch : alerts.watches()) {
            var scanner = watch.detector().scanner();
            if (scanner != null) {
                searches.add(new Search(
                        watch.kind(),
                        scanner,
                        Set.copyOf(watch.book().openSubjects()),
                        watch.detector().scale()));
            }
        }
        return this;
    }

    @Override
    public void run() {
        Capture.Sorted sorted = requireNonNull(capture).sort();
        capture = null;
        Snapshot snapshot = sorted.snapshot();
        Assignment assignment = weighs ? assign(snapshot) : null;
        Scan scan = Scan.of(snapshot);
        int cap = settings.get(EngineSettings.ALERT_CAP);
        Map<String, Suspects> suspects = new HashMap<>();
        for (Search search : searches) {
            suspects.put(
                    search.kind,
                    scan.fit().usable()
                            ? Suspects.among(search.scanner.apply(sorted, scan), search.open, search.scale, cap)
                            : Suspects.NONE);
        }
        ObjectNode summary = assignment == null
                ? Json.MAPPER.createObjectNode()
                : RunSummary.of(settings, snapshot, assignment, scan);
        result = new Result(sorted, scan, suspects, assignment, summary);
    }

    Result result() {
        return requireNonNull(result);
    }

    private Assignment assign(Snapshot snapshot) {
        int layers = settings.get(EngineSettings.LAYERS);
        long seed = settings.get(EngineSettings.SEED);
        if (settings.get(EngineSettings.MODE) == Mode.PAPER) {
            return Pear.assign(
                    snapshot,
                    new PearParameters(settings.get(EngineSettings.A), settings.get(EngineSettings.K), layers, seed));
        }
        return FittedModel.learnAndAssign(snapshot, layers, seed);
    }
}
