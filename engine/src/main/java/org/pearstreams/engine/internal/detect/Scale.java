package org.pearstreams.engine.internal.detect;

import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.SettingValues;

/**
 * What a kind's scores mean.
 *
 * @param opens an alert opens at this score
 * @param clears and clears below this one
 * @param muchWorse one that grows by this factor is sent again at once
 * @param margin at the cap, a newcomer must score this many times as much as the weakest, and 1 more
 */
public record Scale(double opens, double clears, double muchWorse, double margin) {
    /** For -log10 of a p-value. An alert clears once its p-value is ten times the one that opens it. */
    public static Scale ofPValues(SettingValues settings) {
        double opens = -Math.log10(settings.get(EngineSettings.ALPHA));
        return new Scale(opens, Math.max(opens - 1, opens / 2), 2, 1);
    }

    public boolean displaces(double score, double weakest) {
        return score >= margin * weakest + 1;
    }
}
