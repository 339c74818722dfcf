package org.pearstreams.engine.internal.alerts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Section;

/** One graph's alerts of one kind, as they are filed and stored. No order here depends on how they were loaded. */
final class AlertTable {
    static final Comparator<AlertState> BY_SUBJECT =
            Comparator.comparing(alert -> alert.subject.toArray(String[]::new), Arrays::compare);

    final String kind;
    private final GraphStore store;
    private final Map<List<String>, AlertState> all = new HashMap<>();
    private final NavigableSet<AlertState> live = new TreeSet<>(
            Comparator.<AlertState>comparingDouble(alert -> alert.filedScore).thenComparing(BY_SUBJECT));
    private final NavigableSet<AlertState> closed =
            new TreeSet<>(Comparator.<AlertState>comparingLong(alert -> alert.serial)
                    .thenComparingLong(alert -> alert.closedAt)
                    .thenComparing(BY_SUBJECT));
    private final Map<Integer, List<AlertState>> liveByGathering = new HashMap<>();
    private final Set<AlertState> changed = new HashSet<>();
    private final FadeWatch fades = new FadeWatch();

    AlertTable(String kind, GraphStore store, long latest, long now) {
        this.kind = kind;
        this.store = store;
        store.forEach(Section.ALERT, store.key(Section.ALERT).text(kind), (key, value) -> {
            AlertState alert = new AlertState(
                    Stream.generate(key::text).limit(key.number()).toList());
            alert.read(value, latest);
            alert.shownAt = now;
            alert.sentAt = now;
            alert.signalledAt = now;
            file(alert);
        });
    }

    @Nullable
    AlertState find(List<String> subject) {
        return all.get(subject);
    }

    Collection<AlertState> live() {
        return live;
    }

    /** A copy of the {@link FadeWatch#candidates}, in no set order. */
    List<AlertState> mayHaveFaded(long now, long latest) {
        return List.copyOf(fades.candidates(live, now, latest));
    }

    /** Oldest first. */
    NavigableSet<AlertState> closed() {
        return closed;
    }

    List<AlertState> liveIn(int gathering) {
        return liveByGathering.getOrDefault(gathering, List.of());
    }

    /** A flood raises a score at each event, so a rise is filed only here. */
    AlertState weakest() {
        while (live.first().filedScore < live.first().score) {
            refile(live.first());
        }
        return live.first();
    }

    /** Makes an alert live. It takes the place of the subject's closed one. */
    void open(AlertState alert) {
        AlertState old = all.get(alert.subject);
        if (old != null) {
            closed.remove(old);
            changed.remove(old);
        }
        alert.live = true;
        file(alert);
        changed(alert);
    }

    void close(AlertState alert, long now) {
        live.remove(alert);
        liveByGathering.computeIfPresent(
                alert.gathering, (id, alerts) -> alerts.remove(alert) && alerts.isEmpty() ? null : alerts);
        alert.retire(closed.isEmpty() ? 1 : closed.last().serial + 1, now);
        file(alert);
        changed(alert);
    }

    void changed(AlertState alert) {
        if (alert.live && alert.score < alert.filedScore) {
            refile(alert);
        }
        fades.note(alert);
        changed.add(alert);
    }

    /** Removes a closed alert. */
    void remove(AlertState alert) {
        all.remove(alert.subject);
        closed.remove(alert);
        changed.remove(alert);
        store.delete(key(alert));
    }

    void flush(AlertRecords records) {
        changed.forEach(alert -> store.put(key(alert), alert.write(store.value(Section.ALERT), records)));
        changed.clear();
    }

    private void file(AlertState alert) {
        all.put(alert.subject, alert);
        if (alert.live) {
            alert.filedScore = alert.score;
            live.add(alert);
            if (alert.gathering != 0) {
                liveByGathering
                        .computeIfAbsent(alert.gathering, id -> new ArrayList<>())
                        .add(alert);
            }
        } else {
            closed.add(alert);
        }
    }

    private void refile(AlertState alert) {
        live.remove(alert);
        alert.filedScore = alert.score;
        live.add(alert);
    }

    private Packer key(AlertState alert) {
        Packer key = store.key(Section.ALERT).text(kind).number(alert.subject.size());
        alert.subject.forEach(key::text);
        return key;
    }
}
