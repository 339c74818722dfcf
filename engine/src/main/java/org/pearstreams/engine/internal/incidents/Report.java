package org.pearstreams.engine.internal.incidents;

import java.util.List;
import java.util.function.Supplier;
import org.pearstreams.engine.internal.detect.Blame;
import org.pearstreams.engine.internal.detect.Episode;

/**
 * The latest word of an open alert.
 *
 * @param rare whether it is rare enough to open an incident. If not, it can only be evidence
 * @param lasts for how long it keeps its incident open, if nothing more comes
 * @param reason holds its own copy of each figure
 */
public record Report(
        String kind,
        List<String> subject,
        Episode episode,
        Blame blame,
        double severity,
        boolean rare,
        long ts,
        long lasts,
        Supplier<String> reason) {}
