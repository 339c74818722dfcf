package org.pearstreams.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.report.IncidentList;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.output.Outlet;

/** Prints a replay's records as they come, or keeps them for a listing at the end. */
final class ReplayOutlet implements Outlet {
    enum Listing {
        INCIDENTS,
        INCIDENT_RECORDS,
        ALERTS,
        ALERT_RECORDS;

        static Listing of(boolean alerts, boolean json) {
            return alerts ? (json ? ALERT_RECORDS : ALERTS) : (json ? INCIDENT_RECORDS : INCIDENTS);
        }
    }

    final IncidentList incidents = new IncidentList();
    final Episodes episodes = new Episodes();
    private final Listing listing;
    private final Consumer<String> out;

    ReplayOutlet(Listing listing, Consumer<String> out) {
        this.listing = listing;
        this.out = out;
    }

    @Override
    public void alert(byte[] key, byte @Nullable [] value) {
        if (value == null) {
            return;
        }
        if (listing == Listing.ALERT_RECORDS) {
            out.accept(new String(value, UTF_8));
        } else if (listing == Listing.ALERTS) {
            episodes.add(key, value);
        }
    }

    @Override
    public void incident(byte[] key, byte @Nullable [] value) {
        if (value == null) {
            return;
        }
        if (listing == Listing.INCIDENT_RECORDS) {
            out.accept(new String(value, UTF_8));
        }
        incidents.add(Json.object(value));
    }

    /** Prints what had to wait for the last record. */
    void finish() {
        if (listing == Listing.INCIDENTS) {
            incidents.text().forEach(out);
        }
        episodes.lines().forEach(out);
    }
}
