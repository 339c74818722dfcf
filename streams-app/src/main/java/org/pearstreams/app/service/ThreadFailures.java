package org.pearstreams.app.service;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.pearstreams.core.PearException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Replaces a stream thread that died, whose tasks then start again from their last commit, unless that cannot help. */
final class ThreadFailures implements StreamsUncaughtExceptionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(ThreadFailures.class);
    private static final int MOST_FAILURES = 5;
    private static final long WITHIN_NANOS = Duration.ofMinutes(5).toNanos();

    private final Counter counter;
    private final Consumer<Throwable> giveUp;
    private final BooleanSupplier hasRun;
    private final Predicate<Throwable> isMended;
    private final Queue<Long> recent = new ArrayDeque<>();

    /** @param isMended says of a cause that it will not come again */
    ThreadFailures(Counter counter, BooleanSupplier hasRun, Predicate<Throwable> isMended, Consumer<Throwable> giveUp) {
        this.isMended = isMended;
        this.counter = counter;
        this.hasRun = hasRun;
        this.giveUp = giveUp;
    }

    @Override
    public synchronized StreamThreadExceptionResponse handle(Throwable failure) {
        counter.increment();
        Optional<Throwable> mended = causes(failure).stream().filter(isMended).findAny();
        if (mended.isPresent()) {
            LOG.warn(
                    "the broker refused a record, which will not be sent like that again: {}",
                    mended.get().getMessage());
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        long now = System.nanoTime();
        recent.add(now);
        recent.removeIf(time -> now - time > WITHIN_NANOS);
        if (isHopeless(failure) || recent.size() >= MOST_FAILURES) {
            giveUp.accept(failure);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        LOG.warn("a stream thread died, and another takes its place", failure);
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    /** A failure before the tasks first run is nearly always a setting that the broker refuses. */
    private boolean isHopeless(Throwable failure) {
        List<Throwable> causes = causes(failure);
        return causes.stream().anyMatch(cause -> cause instanceof PearException || cause instanceof Error)
                || (!hasRun.getAsBoolean() && causes.stream().noneMatch(ThreadFailures::mayPass));
    }

    private static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    }

    /** A topic that was just made takes a moment to reach every broker. */
    private static boolean mayPass(Throwable cause) {
        return cause instanceof RetriableException || cause instanceof MissingSourceTopicException;
    }
}
