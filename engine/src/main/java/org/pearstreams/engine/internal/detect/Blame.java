package org.pearstreams.engine.internal.detect;

import java.util.List;
import java.util.function.Supplier;
import org.pearstreams.engine.internal.budget.Measure;

/**
 * What an incident needs to know of a signal.
 *
 * @param suspects who it is about at first sight; none for the graph as a whole. Its score is the first one's peak
 * @param isTelling whether it says more than that there was much traffic, and so makes the better title
 * @param cast may be dear, and may read the graph. It is called before the next event, if at all
 */
public record Blame(Measure measure, List<String> suspects, boolean isTelling, Supplier<Cast> cast) {
    public Blame(Measure measure, List<String> suspects, Supplier<Cast> cast) {
        this(measure, suspects, false, cast);
    }

    public Blame telling() {
        return new Blame(measure, suspects, true, cast);
    }

    /**
     * Who is involved, the most involved first.
     *
     * @param culprits alerts that share one are one incident
     * @param others such as mere recipients, who tie no alerts together
     * @param leadIn makes a title of a reason that does not name its subject
     */
    public record Cast(List<String> culprits, List<String> others, String leadIn) {
        public Cast(List<String> culprits, List<String> others) {
            this(culprits, others, "");
        }
    }

    public static Blame on(Measure measure, List<String> culprits, String leadIn) {
        return new Blame(measure, culprits, () -> new Cast(culprits, List.of(), leadIn));
    }
}
