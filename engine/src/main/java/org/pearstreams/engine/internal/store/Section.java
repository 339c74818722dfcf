package org.pearstreams.engine.internal.store;

/** The kinds of stored record. A code may never change. A version rises when that section's codec does. */
public enum Section {
    /** A graph's counters and clocks. For a task, the input that it found lost. */
    PROGRESS(1, 2),
    /** The service's settings that a graph's state depends on. */
    SETTINGS(2, 2),
    /** The last fitted pattern, after the number of pairs that it was fitted to. */
    PATTERN(3, 1),
    /** The last run's JSON. */
    RUN(4, 1),
    /** By both names: a pair that has yet to move to {@link #PAIRS}. */
    PAIR(5, 2),
    /** By name: a node that has yet to move to {@link #NODES}. */
    NODE(6, 2),
    /** By kind and subject: an alert that is open or lately cleared. */
    ALERT(7, 2),
    /** By both names and a time: a count of events, under a window. */
    EVENT_TIMES(8, 1),
    /** For a task, by log and partition: how far it has applied the input. */
    INPUT(9, 1),
    /** Each detector's settings, and its state for the whole graph. */
    DETECTORS(10, 1),
    /** By measure: its peaks and its threshold. */
    THRESHOLD(11, 1),
    /** By a hash of the kind and the subject: a job's schedule. */
    HABIT(12, 1),
    /** In order of opening: an incident that alerts may still join. */
    INCIDENT(13, 1),
    /** In order of ending: an incident's last record. */
    PAST_INCIDENT(14, 1),
    /** How far those two orders have come. */
    INCIDENT_COUNTS(15, 1),
    /** By id: a mute's JSON. */
    MUTE(16, 1),
    /** In order of arrival: an operator's action. */
    ACTION(17, 1),
    /** By number: the earlier hours and days of a node, a pair or the graph. */
    TIMELINE(18, 1),
    /** A {@link Journal} of each node's name and each detector's part. */
    NODES(19, 1),
    /** A {@link Journal} of each pair's ends, weight and oldest time, and each detector's part. */
    PAIRS(20, 1),
    /** In order of arrival: what came for the graph while the service rebuilt it. */
    PARKED(21, 1),
    /** A {@link Journal} of what was last published for each pair. */
    PUBLISHED(22, 1),
    /** Roughly how many pairs the graph has, and how much heap it reserves. */
    SIZE(23, 1),
    /** For a task, by key: the last record of an incident that the service could not send. */
    WITHHELD_INCIDENT(32, 1),
    /** For a task: a time at which its store was up to date. */
    STAMP(33, 1);

    final int code;

    /** The version that is written. Every earlier one is read. */
    final int version;

    Section(int code, int version) {
        this.code = code;
        this.version = version;
    }
}
