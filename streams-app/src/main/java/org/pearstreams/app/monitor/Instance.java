package org.pearstreams.app.monitor;

import org.pearstreams.app.config.Config;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.records.DeadLetterLimits;

/**
 * What the tasks of one process share.
 *
 * @param inputPartitions how many partitions the input topic had at start-up
 */
public record Instance(
        Config config,
        Meters meters,
        Monitors monitors,
        Capacity capacity,
        RunPool pool,
        int inputPartitions,
        DeadLetterLimits deadLetters) {}
