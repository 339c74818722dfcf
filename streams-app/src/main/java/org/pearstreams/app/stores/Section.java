package org.pearstreams.app.stores;

/** The kinds of record that a graph keeps. Their codes are stored, so none may change. */
public enum Section {
    /** One {@link Progress}; for the task, its {@link InputLoss}. */
    PROGRESS(1),
    /** One {@link Terms}. */
    TERMS(2),
    /** The last fitted pattern, after the number of pairs that it was fitted to. */
    PATTERN(3),
    /** The last run's JSON. */
    RUN(4),
    /** By both names: the weight, what was last published, and burst state. */
    PAIR(5),
    /** By name: burst state. */
    NODE(6),
    /** By kind and subject: an open or lately cleared alert. */
    ALERT(7),
    /** By both names and a time: the {@link Ledger}. */
    LEDGER(8),
    /** For the task only, by log and partition: the {@link InputMarks}. */
    INPUT(9);

    final int code;

    Section(int code) {
        this.code = code;
    }
}
