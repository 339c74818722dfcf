package org.pearstreams.app.service;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.http.Health;
import org.pearstreams.app.http.Owner;
import org.pearstreams.app.monitor.Monitors;
import org.pearstreams.core.PearException;
import org.pearstreams.core.Text;
import org.pearstreams.engine.internal.answers.Action;

/** Answers for the pipeline, also while there is none yet. Any thread may ask. */
final class Status {
    private final Monitors monitors;
    private final BooleanSupplier isReady;
    private final BooleanSupplier hasFailed;
    private volatile @Nullable Pipeline pipeline;

    Status(Monitors monitors, BooleanSupplier isReady, BooleanSupplier hasFailed) {
        this.monitors = monitors;
        this.isReady = isReady;
        this.hasFailed = hasFailed;
    }

    void follow(Pipeline started) {
        pipeline = started;
    }

    Health liveness() {
        Pipeline current = pipeline;
        if (hasFailed.getAsBoolean()) {
            return Health.down("the service has failed; its log says why");
        }
        return current == null ? Health.up("starting") : current.liveness();
    }

    Health readiness() {
        Pipeline current = pipeline;
        if (current == null) {
            return Health.down("waiting for the broker");
        }
        Health health = isReady.getAsBoolean()
                ? current.readiness()
                : Health.down("starting the tasks and restoring their state");
        String rebuilding = monitors.rebuilding().stream().findAny().orElse(null);
        if (health.isUp() && rebuilding != null) {
            return Health.down("rebuilding graph " + Text.quoted(rebuilding));
        }
        // It stays ready, as the dashboard and the answers still work.
        String obstacle = monitors.inputObstacle();
        return health.isUp() && obstacle != null
                ? Health.up(health.detail() + ", but input waits: " + obstacle)
                : health;
    }

    Owner owner(String graph) {
        Pipeline current = pipeline;
        return current == null
                ? new Owner.Unknown("waiting for the broker")
                : current.placement().owner(graph);
    }

    Optional<List<String>> peers() {
        return Optional.ofNullable(pipeline)
                .flatMap(current -> current.placement().peers());
    }

    CompletableFuture<Void> send(String graph, Action action) {
        Pipeline current = pipeline;
        return current == null
                ? CompletableFuture.failedFuture(new PearException("waiting for the broker"))
                : current.send(graph, action);
    }

    double lag() {
        Pipeline current = pipeline;
        return current == null ? Double.NaN : current.lag() + (double) monitors.parked();
    }
}
