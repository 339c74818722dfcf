package org.pearstreams.engine.internal.alerts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.graph.Weights;
import org.pearstreams.engine.internal.detect.Episode;
import org.pearstreams.engine.internal.detect.Signal;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/** One subject's alert, and its codec. */
final class AlertState {
    /** Version 1 did not store when a burst would fade. */
    private static final long USUAL_FADE = Duration.ofHours(1).toMillis();

    private static final byte[] NO_JSON = {};

    final List<String> subject;
    Episode episode = Episode.at(0, 0);

    /** Whether it counts towards the cap. Only events decide that. */
    boolean live;

    /** Whether the topic shows it as open. Silence can end that while it is still live. */
    boolean shown;

    /** Whether it has had a signal since it was last sent. */
    boolean stale;

    double score;
    double sentScore;
    int gathering;

    /** For how long it lasts after its latest signal, or -1 if it does not fade; and {@code Progress.lived} then. */
    long fadesIn = -1;

    long heardAt;

    /** The decayed count at its latest signal, or 0 if the subject has gone since. */
    double recent;

    /** How much longer a sweep waits, as the graph's clock has run ahead of this episode before. */
    long patience;

    /** How many signals in a row were of a time before its episode. */
    int earlier;

    /** The id of its incident, or empty. */
    String incident = "";

    /** For a score that does not fade, what it was when it was last news. */
    double toldScore;

    /** Once it is not live: its place among such alerts, and the host's time at which that began. */
    long serial;

    long closedAt;

    // Not stored: the host's times that space its updates, and the score by which it is filed.
    long shownAt;
    long sentAt;
    long signalledAt;
    double filedScore;

    private byte[] json = NO_JSON;
    private @Nullable Signal unworded;

    AlertState(List<String> subject) {
        this.subject = subject;
    }

    void take(Signal signal, double clears, long ts, long lived) {
        Signal.Fading fading = signal.fading();
        score = signal.score();
        fadesIn = fading == null ? -1 : fading.millisTo().applyAsLong(clears);
        episode = episode.with(score, ts, fading == null ? 0 : count(fading, ts), Math.max(0, fadesIn));
        heardAt = lived;
        earlier = 0;
        stale = true;
        unworded = signal;
    }

    /** Its record as an open alert. Wording is dear and most signals are soon replaced, so it waits until now. */
    byte[] json(AlertRecords records) {
        if (unworded != null) {
            json = records.open(unworded, episode, incident);
            unworded = null;
        }
        return json;
    }

    /** Whether it has faded by this {@code Progress.lived}, and so much further on. */
    boolean hasFaded(long lived, long further) {
        return fadesIn >= 0 && Math.max(0, lived - heardAt) + further > fadesIn;
    }

    /** Keeps only what lets its episode go on. */
    void retire(long place, long now) {
        live = false;
        serial = place;
        closedAt = now;
        json = NO_JSON;
        unworded = null;
    }

    Packer write(Packer out, AlertRecords records) {
        out.flag(live).number(episode.openedAt()).number(episode.lastAt()).number(episode.until());
        out.real(episode.peakScore())
                .number(episode.peakAt())
                .number(episode.events())
                .number(heardAt)
                .number(patience)
                .real(recent)
                .text(incident)
                .real(toldScore);
        if (!live) {
            return out.number(serial).number(closedAt);
        }
        out.flag(shown).flag(stale).real(score).real(sentScore).number(Integer.toUnsignedLong(gathering));
        return out.number(fadesIn + 1).number(earlier).raw(json(records));
    }

    void read(Unpacker in, long latest) {
        live = in.flag();
        if (in.version() == 1) {
            readFirstVersion(in, latest);
            return;
        }
        episode = new Episode(in.number(), in.number(), in.number(), in.real(), in.number(), in.number());
        heardAt = in.number();
        patience = in.number();
        recent = in.real();
        incident = in.text();
        toldScore = in.real();
        if (!live) {
            serial = in.number();
            closedAt = in.number();
            return;
        }
        shown = in.flag();
        stale = in.flag();
        score = in.real();
        sentScore = in.real();
        gathering = (int) in.number();
        fadesIn = in.number() - 1;
        earlier = (int) in.number();
        json = in.rest();
    }

    /** The events that a signal adds: its own, and after a gap those that led up to it. */
    private long count(Signal.Fading fading, long ts) {
        boolean afterGap = !live || ts > episode.until();
        double left = afterGap
                ? recent * Math.exp(-Math.max(0, ts - episode.lastAt()) / (double) fading.meanLife())
                : fading.recent();
        recent = fading.recent();
        return Math.max(fading.events(), Math.min(Weights.MAX, Math.round(recent - left)));
    }

    /** It kept the record last sent, whose time and score must stand for the opening and the peak. */
    private void readFirstVersion(Unpacker in, long latest) {
        if (!live) {
            closedAt = in.number();
            return;
        }
        shown = true;
        score = in.real();
        sentScore = score;
        toldScore = score;
        ObjectNode sent = Json.object(in.rest());
        long ts = Instant.parse(sent.path("ts").asText()).toEpochMilli();
        long events = Math.round(sent.path("recentEvents").asDouble());
        recent = (double) events;
        fadesIn = events > 0 ? USUAL_FADE : -1;
        // A flood may have gone on for hours with no record.
        episode = Episode.at(ts, events).with(score, ts, 0, events > 0 ? Math.max(0, latest - ts) + fadesIn : 0);
        json = Json.bytes(AlertRecords.stamp(sent, episode));
    }
}
