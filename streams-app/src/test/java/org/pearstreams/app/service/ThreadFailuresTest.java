package org.pearstreams.app.service;

import static org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.REPLACE_THREAD;
import static org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.streams.errors.StreamsException;
import org.junit.jupiter.api.Test;
import org.pearstreams.core.PearException;

class ThreadFailuresTest {
    private final Counter deaths = new SimpleMeterRegistry().counter("deaths");
    private final List<Throwable> gaveUpOn = new ArrayList<>();
    private final ThreadFailures failures =
            new ThreadFailures(deaths, () -> true, RecordTooLargeException.class::isInstance, gaveUpOn::add);

    @Test
    void replacesFourThreadsAndGivesUpAtTheFifth() {
        StreamsException failure = new StreamsException("disk full");
        for (int death = 0; death < 4; death++) {
            assertThat(failures.handle(failure)).isEqualTo(REPLACE_THREAD);
        }
        assertThat(gaveUpOn).isEmpty();
        assertThat(failures.handle(failure)).isEqualTo(SHUTDOWN_CLIENT);
        assertThat(gaveUpOn).containsExactly(failure);
        assertThat(deaths.count()).isEqualTo(5);
    }

    @Test
    void aRefusalThatHasBeenLearnedFromDoesNotCount() {
        for (int death = 0; death < 10; death++) {
            assertThat(failures.handle(new StreamsException(new RecordTooLargeException())))
                    .isEqualTo(REPLACE_THREAD);
        }
    }

    @Test
    void aThreadIsReplacedWhenARestartedBrokerTakesItForAStranger() {
        assertThat(failures.handle(new StreamsException(new FencedInstanceIdException("old member id"))))
                .isEqualTo(REPLACE_THREAD);
    }

    @Test
    void givesUpAtOnceWhereARetryCannotHelp() {
        for (Throwable cause : List.of(new PearException("refused"), new OutOfMemoryError())) {
            assertThat(failures.handle(new StreamsException(cause))).isEqualTo(SHUTDOWN_CLIENT);
        }
        assertThat(gaveUpOn).hasSize(2);
    }

    @Test
    void beforeTheTasksFirstRunItWaitsOnlyForWhatMayPass() {
        ThreadFailures starting = new ThreadFailures(deaths, () -> false, cause -> false, gaveUpOn::add);
        assertThat(starting.handle(new StreamsException(new TimeoutException())))
                .isEqualTo(REPLACE_THREAD);
        assertThat(starting.handle(new StreamsException(new InvalidReplicationFactorException("3 of 1"))))
                .isEqualTo(SHUTDOWN_CLIENT);
    }
}
