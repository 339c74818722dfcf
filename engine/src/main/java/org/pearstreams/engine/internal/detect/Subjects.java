package org.pearstreams.engine.internal.detect;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** The subjects of one kind in a run's scan, numbered from 0. A signal costs far more than a score. */
public record Subjects(
        int count, IntToDoubleFunction score, IntFunction<List<String>> name, IntFunction<Signal> signal) {}
