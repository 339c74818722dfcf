package org.pearstreams.app.service;

import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.monitor.IncidentGate;
import org.pearstreams.app.records.Topic;
import org.pearstreams.core.PearException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the {@link IncidentGate} true: it creates the incidents topic, and asks the broker whether we may write it. */
final class IncidentTopicWatch {
    private static final Logger LOG = LoggerFactory.getLogger(IncidentTopicWatch.class);

    /** The broker logs each denial, so the looks at a shut gate grow rarer, up to this. */
    private static final long LONGEST_PAUSE_NANOS = Duration.ofSeconds(30).toNanos();

    private final Config config;
    private final Cluster cluster;
    private final IncidentGate gate;
    private final String topic;
    private long shutAt;
    private long lookedAt;

    IncidentTopicWatch(Config config, Cluster cluster, IncidentGate gate) {
        this.config = config;
        this.cluster = cluster;
        this.gate = gate;
        this.topic = Topic.INCIDENTS.nameIn(config);
    }

    /** Call it before the tasks start. */
    void start() {
        settle(obstacle());
    }

    /** Call it regularly, from one thread. */
    void check() {
        try {
            if (isDue()) {
                settle(obstacle());
            }
        } catch (Cluster.Unreachable e) {
            LOG.debug("the broker did not say whether {} may be written", topic, e);
        }
    }

    /** Whether a thread died as the right was taken away between two looks. If so, the next one will not. */
    boolean hasLearnedFrom(Throwable cause) {
        boolean isOurs = cause instanceof TopicAuthorizationException denial
                && denial.unauthorizedTopics().contains(topic)
                && !Topic.INCIDENTS.clashesIn(config);
        if (isOurs) {
            settle(denied());
        }
        return isOurs;
    }

    private synchronized boolean isDue() {
        return gate.isOpen() || System.nanoTime() - lookedAt >= Math.min(LONGEST_PAUSE_NANOS, (lookedAt - shutAt) / 4);
    }

    private synchronized void settle(@Nullable String obstacle) {
        lookedAt = System.nanoTime();
        shutAt = gate.isOpen() ? lookedAt : shutAt;
        if (obstacle == null && !gate.isOpen()) {
            LOG.warn("topic {} can be written now, and gets the incidents that were withheld", topic);
            gate.open();
        } else if (obstacle != null && !obstacle.equals(gate.obstacle())) {
            LOG.warn("incidents are withheld, and all else goes on: {}", obstacle);
            gate.shut(obstacle);
        }
    }

    private @Nullable String obstacle() {
        if (Topic.INCIDENTS.clashesIn(config)) {
            return "another pear.topic setting names " + topic + ". Set " + Settings.TOPIC_INCIDENTS.name()
                    + " to a name of its own";
        }
        try {
            Needs needs = new Needs(cluster);
            if (!needs.topicIfPresent(topic, AclOperation.WRITE)) {
                String refusal = create();
                if (refusal != null) {
                    return refusal;
                }
                if (!needs.topicIfPresent(topic, AclOperation.WRITE)) {
                    return "topic " + topic + " was just created, and has yet to reach every broker";
                }
            }
            return needs.areMet() ? null : denied();
        } catch (Cluster.Unreachable e) {
            throw e;
        } catch (PearException e) {
            return "topic " + topic + " cannot be described. " + e.getMessage();
        }
    }

    private @Nullable String create() {
        PearException refusal = cluster.tryToCreate(List.of(Topic.INCIDENTS)).get(topic);
        if (refusal == null) {
            return null;
        }
        return "topic " + topic + " does not exist, and could not be created. Create it as docs/topics.md says"
                + (refusal.getCause() instanceof TopicAuthorizationException
                        ? " and grant Write, or grant Create too: " + grant("--operation Create --operation Write")
                        : ". " + refusal.getMessage());
    }

    private String denied() {
        return "this principal may not write topic " + topic + ". Grant Write and Describe, and Create if the topic"
                + " does not exist: " + grant("--operation Write --operation Describe --operation Create");
    }

    private String grant(String operations) {
        return "kafka-acls.sh --add --allow-principal User:NAME " + operations + " --topic " + topic;
    }
}
