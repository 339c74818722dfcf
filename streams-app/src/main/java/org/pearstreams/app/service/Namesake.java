package org.pearstreams.app.service;

import java.time.Duration;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.PearException;

/**
 * Tells another instance under this one's name from a broker that restarted with an old list of the group's members.
 * Either fences a stream thread, whose replacement joins under another number. Only a real one outlasts its session.
 */
final class Namesake {
    private final Cluster cluster;
    private final String application;
    private final String name;
    private final long patienceNanos;
    private volatile @Nullable Throwable fencing;
    private volatile long doubtedAt;

    Namesake(Cluster cluster, String application, String name, Duration session) {
        this.cluster = cluster;
        this.application = application;
        this.name = name;
        this.patienceNanos = session.multipliedBy(2).toNanos();
    }

    void threadDied(Throwable failure) {
        if (Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(FencedInstanceIdException.class::isInstance)) {
            doubtedAt = System.nanoTime();
            fencing = failure;
        }
    }

    /** The fencing, once it is certain that another instance caused it. Call it regularly. */
    @Nullable
    Throwable confirmed(int threads) {
        if (fencing == null) {
            return null;
        }
        try {
            Group group = Group.find(cluster, application);
            if (System.nanoTime() - doubtedAt < patienceNanos) {
                return null;
            }
            Throwable failure = fencing;
            fencing = null;
            return group != null
                            && group.members().stream().filter(this::hasOurName).count() > threads
                    ? failure
                    : null;
        } catch (PearException e) {
            // Sessions start again with the broker.
            doubtedAt = System.nanoTime();
            return null;
        }
    }

    private boolean hasOurName(Group.Member member) {
        return member.name().orElse("").matches(Pattern.quote(name) + "-\\d+");
    }
}
