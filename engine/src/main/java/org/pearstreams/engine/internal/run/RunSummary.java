package org.pearstreams.engine.internal.run;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.OptionalInt;
import org.pearstreams.core.anomaly.Fit;
import org.pearstreams.core.anomaly.Scan;
import org.pearstreams.core.assign.Assignment;
import org.pearstreams.core.assign.FoweCurve;
import org.pearstreams.core.assign.GeneratedLayer;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.Weights;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.Mode;
import org.pearstreams.engine.internal.settings.Setting;
import org.pearstreams.engine.internal.settings.SettingValues;

/** The part of a run's record that follows from its snapshot. Its size does not grow with the graph. */
final class RunSummary {
    private static final int EXACT_WEIGHTS = 16;

    private RunSummary() {}

    static ObjectNode of(SettingValues settings, Snapshot snapshot, Assignment assignment, Scan scan) {
        ObjectNode json = Json.MAPPER.createObjectNode();
        json.put("nodes", snapshot.nodeCount()).put("edges", snapshot.edgeCount());
        json.set("parameters", parameters(settings));
        json.put("stopReason", Setting.label(assignment.stopReason())).put("explanation", assignment.explanation());
        ArrayNode generated = json.putArray("generatedLayers");
        for (GeneratedLayer layer : assignment.layers()) {
            ObjectNode row = generated.addObject().put("layer", layer.layer()).put("edges", layer.edges());
            FoweCurve curve = layer.curve();
            if (curve != null) {
                row.put("f0", curve.f0()).put("adjacencySaturation", curve.saturation());
            }
        }
        Fit fit = scan.fit();
        json.putObject("fit")
                .put("goodness", fit.goodness())
                .put("usable", fit.usable())
                .set("notes", Json.MAPPER.valueToTree(fit.notes()));
        json.set("layers", layers(scan));
        json.set("weights", weights(snapshot, assignment));
        return json;
    }

    static ObjectNode parameters(SettingValues settings) {
        ObjectNode json = Json.MAPPER.createObjectNode().put("mode", Setting.label(settings.get(EngineSettings.MODE)));
        if (settings.get(EngineSettings.MODE) == Mode.PAPER) {
            json.put("a", settings.get(EngineSettings.A)).put("k", settings.get(EngineSettings.K));
        }
        return json.put("layers", settings.get(EngineSettings.LAYERS))
                .put("seed", settings.get(EngineSettings.SEED))
                .put("window", EngineSettings.label(settings.get(EngineSettings.WINDOW)))
                .put("publishObserved", settings.get(EngineSettings.PUBLISH_OBSERVED))
                .put("alpha", settings.get(EngineSettings.ALPHA))
                .put("cap", settings.get(EngineSettings.ALERT_CAP))
                .put("emit", Setting.label(settings.get(EngineSettings.EMIT)));
    }

    /** The real layers' FoWE tables, each with both saturation points. */
    private static ArrayNode layers(Scan scan) {
        ArrayNode tables = Json.MAPPER.valueToTree(scan.foweTables());
        for (int i = 0; i < tables.size(); i++) {
            OptionalInt saturation = scan.adjacencySaturation(scan.foweTables().get(i));
            ((ObjectNode) tables.get(i))
                    .put("adjacencySaturation", saturation.isPresent() ? Integer.valueOf(saturation.getAsInt()) : null);
        }
        return tables;
    }

    /** How many pairs have at least each weight: 1 to 16, then powers of two. */
    private static ArrayNode weights(Snapshot snapshot, Assignment assignment) {
        int[] observed = new int[bucket(Weights.MAX) + 1];
        int[] predicted = new int[observed.length];
        for (int edge = 0; edge < snapshot.edgeCount(); edge++) {
            observed[bucket(snapshot.weight(edge))]++;
            predicted[bucket(assignment.weight(edge))]++;
        }
        ArrayNode rows = Json.MAPPER.createArrayNode();
        int observedLeft = snapshot.edgeCount();
        int predictedLeft = snapshot.edgeCount();
        for (int bucket = 0; observedLeft > 0 || predictedLeft > 0; bucket++) {
            long atLeast = bucket < EXACT_WEIGHTS ? bucket + 1L : (long) EXACT_WEIGHTS << (bucket + 1 - EXACT_WEIGHTS);
            rows.addObject()
                    .put("atLeast", atLeast)
                    .put("observed", observedLeft)
                    .put("predicted", predictedLeft);
            observedLeft -= observed[bucket];
            predictedLeft -= predicted[bucket];
        }
        return rows;
    }

    private static int bucket(long weight) {
        return weight <= EXACT_WEIGHTS
                ? (int) weight - 1
                : EXACT_WEIGHTS - 1 + Long.numberOfLeadingZeros(EXACT_WEIGHTS) - Long.numberOfLeadingZeros(weight);
    }
}
