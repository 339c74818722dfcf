package org.pearstreams.engine.internal.detect;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.anomaly.Finding;

/**
 * What a detector found.
 *
 * @param subject the end of the alert's key
 * @param gathering that of the {@link Insert} which made it so, or 0. Few alerts open for one gathering
 * @param fading null if the score holds until another signal comes
 * @param wording is called later, if at all, so it must hold its own copy of each figure
 */
public record Signal(
        List<String> subject,
        double score,
        int gathering,
        @Nullable Fading fading,
        Function<Episode, Explanation> wording) {
    /** The most alerts of one kind that are open for one gathering. */
    public static final int MOST_FOR_A_GATHERING = 3;

    /**
     * A score that falls as event time passes.
     *
     * @param events how many this signal adds to its episode
     * @param recent the subject's decayed count, with those. It tells how many came while there was no signal
     * @param meanLife of that count, in milliseconds
     * @param millis in how long the alert would clear, if nothing more came
     */
    public record Fading(long events, double recent, long meanLife, long millis) {}

    /** A sentence, and a record or a map whose fields join those of the alert's JSON. */
    public record Explanation(String reason, Object figures) {}

    public static Signal of(Finding finding, int gathering) {
        return new Signal(
                finding.subject(),
                finding.score(),
                gathering,
                null,
                episode -> new Explanation(finding.reason(), finding.evidence()));
    }
}
