package org.pearstreams.bench.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.apache.kafka.common.utils.Utils;

/** Causes each kind of fault, and sees that it takes effect. It leaves every process started, but not yet recovered. */
final class Strikes implements AutoCloseable {
    private final Rig rig;
    private final SteadyFeed feed;
    private final Sent sent;
    private final Outputs outputs;
    private final Audit audit;
    private final Admin admin;

    Strikes(Rig rig, SteadyFeed feed, Sent sent, Outputs outputs, Audit audit) {
        this.rig = rig;
        this.feed = feed;
        this.sent = sent;
        this.outputs = outputs;
        this.audit = audit;
        admin = Admin.create(rig.client());
    }

    /** Says what was done, or nothing if the fault missed and must not be counted. */
    Optional<String> strike(Fault fault, Random random) throws Exception {
        return switch (fault) {
            case KILL -> Optional.of(kill(random));
            case FREEZE -> freeze(random);
            case FREEZE_AT_START -> freezeAtStart(random);
            case REBALANCE -> Optional.of(rebalance(random));
            case LOST_STATE -> Optional.of(loseState(random));
            case BROKER_KILL, BROKER_STOP -> Optional.of(restartBroker(fault == Fault.BROKER_KILL));
            case LOST_OFFSETS -> loseOffsets(random);
        };
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private String kill(Random random) throws Exception {
        Server victim = victim(random);
        String what = victim.toString();
        victim.kill();
        if (random.nextInt(4) == 0) {
            awaitTakeover(victim);
            what += ", down until the other had its graphs";
        }
        victim.start();
        return what;
    }

    private Optional<String> freeze(Random random) throws Exception {
        Server victim = victim(random);
        // Else it might have been losing its graphs anyway.
        rig.awaitReady();
        if (Api.graphsHeld(victim) == 0) {
            return Optional.empty();
        }
        victim.signal("STOP");
        awaitTakeover(victim);
        boolean overtaken = random.nextBoolean();
        if (overtaken) {
            awaitNewerWeights();
        }
        victim.signal("CONT");
        return Optional.of(
                victim + (overtaken ? ", until the other had published" : ", until the other had its graphs"));
    }

    /** Offsets fence a producer, and a task that has had no input since it started commits none. */
    private Optional<String> freezeAtStart(Random random) throws Exception {
        feed.flow(false);
        rig.awaitEvents(sent.events());
        feed.sweep();
        rig.awaitEvents(sent.events());
        rig.stop(rig.instances);
        Server victim = rig.instances.get(random.nextInt(2));
        victim.start();
        Optional<String> moment = freezeWhilePublishing(victim, random);
        rig.other(victim).start();
        if (moment.isPresent()) {
            awaitTakeover(victim);
            awaitNewerWeights();
            victim.signal("CONT");
        }
        return moment.map(when -> victim + ", in its first run, " + when);
    }

    /** It aims between two transactions, as the other instance would abort an open one. */
    private Optional<String> freezeWhilePublishing(Server victim, Random random) throws Exception {
        // A drain is over too soon to be met each time. A run that is still computing has all of it to come.
        boolean orComputing = random.nextInt(3) > 0;
        rig.await("a run after the start", 20, () -> {
            JsonNode status = Api.status(victim, Traffic.WIDE);
            return unsent(status, orComputing) > 0 || !status.path("runDue").asBoolean(true);
        });
        while (true) {
            JsonNode status = Api.status(victim, Traffic.WIDE);
            int backlog = unsent(status, orComputing);
            if (backlog == 0) {
                return Optional.empty();
            }
            victim.signal("STOP");
            if (!hasOpenTransaction()) {
                return Optional.of("between transactions");
            }
            if (backlog < status.path("edges").asInt() / 3) {
                return Optional.of("in a transaction");
            }
            victim.signal("CONT");
            Thread.sleep(random.nextInt(20));
        }
    }

    private static int unsent(JsonNode status, boolean orComputing) {
        boolean computes = orComputing && status.path("phase").asText().equals("running");
        return status.path(computes ? "edges" : "drainBacklog").asInt();
    }

    private String rebalance(Random random) throws Exception {
        Server victim = victim(random);
        String what = victim.toString();
        rig.stop(List.of(victim));
        awaitTakeover(victim);
        victim.start();
        return what;
    }

    private String loseState(Random random) throws Exception {
        Server victim = victim(random);
        String what = victim.toString();
        boolean whole = random.nextBoolean();
        victim.kill();
        Path lost = whole ? victim.data : victim.data.resolve("state");
        if (!Files.isDirectory(lost)) {
            throw new IllegalStateException(what + " held graphs, and there is no " + lost);
        }
        Utils.delete(lost.toFile());
        victim.start();
        return what + (whole ? ", with the whole data directory" : "");
    }

    private String restartBroker(boolean kill) throws Exception {
        String what = rig.broker.toString();
        if (kill) {
            rig.broker.kill();
        } else {
            rig.stop(List.of(rig.broker));
        }
        rig.startBroker();
        return what;
    }

    private Optional<String> loseOffsets(Random random) throws Exception {
        rig.awaitReady();
        boolean kill = random.nextBoolean();
        if (kill) {
            rig.instances.forEach(Server::kill);
        } else {
            rig.stop(rig.instances);
        }
        int before = committedOffsets();
        rig.await("the group to be empty", this::deleteGroup);
        int after = committedOffsets();
        rig.startInstances();
        return before > 0 && after == 0
                ? Optional.of(before + " offsets, after " + (kill ? "SIGKILL" : "SIGTERM"))
                : Optional.empty();
    }

    /** An instance that holds graphs. */
    private Server victim(Random random) throws Exception {
        Server first = rig.instances.get(random.nextInt(2));
        List<Server> holders = new ArrayList<>();
        rig.await("an instance with graphs", () -> {
            for (Server instance : List.of(first, rig.other(first))) {
                if (Api.graphsHeld(instance) > 0) {
                    return holders.add(instance);
                }
            }
            return false;
        });
        return holders.get(0);
    }

    private void awaitTakeover(Server victim) throws Exception {
        Server heir = rig.other(victim);
        rig.await(heir + " to take the graphs of " + victim, () -> Api.graphsHeld(heir) == Traffic.GRAPHS.size());
    }

    /** Gives a frozen instance something to overwrite. */
    private void awaitNewerWeights() throws Exception {
        feed.sweep();
        long events = sent.events(Traffic.WIDE);
        rig.await("a run with " + events + " events", () -> {
            outputs.read();
            return audit.eventsPublished(Traffic.WIDE) >= events
                    || !audit.violations().isEmpty();
        });
    }

    private boolean hasOpenTransaction() throws ExecutionException, InterruptedException {
        return !admin.listTransactions(new ListTransactionsOptions().filterStates(Set.of(TransactionState.ONGOING)))
                .all()
                .get()
                .isEmpty();
    }

    private int committedOffsets() throws ExecutionException, InterruptedException {
        return admin.listConsumerGroupOffsets(Rig.GROUP)
                .partitionsToOffsetAndMetadata()
                .get()
                .size();
    }

    private boolean deleteGroup() throws ExecutionException, InterruptedException {
        try {
            admin.deleteConsumerGroups(List.of(Rig.GROUP)).all().get();
            return true;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof GroupNotEmptyException || e.getCause() instanceof GroupIdNotFoundException) {
                return e.getCause() instanceof GroupIdNotFoundException;
            }
            throw e;
        }
    }
}
