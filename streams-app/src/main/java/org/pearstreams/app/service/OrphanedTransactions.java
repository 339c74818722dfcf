package org.pearstreams.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.pearstreams.core.PearException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Aborts the transaction that a lost instance left open. Its tasks and every reader of its partitions would wait for
 * the transaction timeout, which is minutes on a large heap. Aborting a live one by mistake would only repeat its work.
 *
 * <p>A thread's name in the group is {@code instance-thread}, and its transactional id is {@code
 * application-process-thread}. Each process id is made from the instance's name, so one gives the other.
 */
final class OrphanedTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(OrphanedTransactions.class);

    private final Cluster cluster;
    private final String application;

    OrphanedTransactions(Cluster cluster, String application) {
        this.cluster = cluster;
        this.application = application;
    }

    static UUID processId(String instance) {
        return UUID.nameUUIDFromBytes(instance.getBytes(UTF_8));
    }

    /** Those of the application's open transactions that no member owns; none if a member's cannot be told. */
    static List<String> among(Collection<String> open, String application, List<Optional<String>> members) {
        Set<String> owned = new HashSet<>();
        for (Optional<String> member : members) {
            String name = member.orElse("");
            int dash = name.lastIndexOf('-');
            if (dash <= 0) {
                return List.of();
            }
            owned.add(application + "-" + processId(name.substring(0, dash)) + name.substring(dash));
        }
        return open.stream()
                .filter(Pattern.compile(Pattern.quote(application) + "-[-0-9a-f]{36}-[0-9]+")
                        .asMatchPredicate())
                .filter(id -> !owned.contains(id))
                .toList();
    }

    /** Where this fails, the transactions still time out. */
    void abort() {
        Admin admin = cluster.admin();
        try {
            // Before the members, so that one who joins in between is not taken for lost.
            List<String> open = cluster
                    .await(admin.listTransactions(
                                    new ListTransactionsOptions().filterStates(Set.of(TransactionState.ONGOING)))
                            .all())
                    .stream()
                    .map(TransactionListing::transactionalId)
                    .toList();
            Group group = Group.find(cluster, application);
            // With no group to go by, every transaction would pass for lost.
            List<String> orphans = group == null
                    ? List.of()
                    : among(
                            open,
                            application,
                            group.members().stream().map(Group.Member::name).toList());
            if (!orphans.isEmpty()) {
                cluster.await(admin.fenceProducers(orphans).all());
                LOG.warn("aborted the open transactions of a lost instance: {}", orphans);
            }
        } catch (PearException e) {
            LOG.debug("could not look for a lost instance's transactions", e);
        }
    }
}
