package org.pearstreams.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.report.Dossiers;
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
    final Dossiers dossiers = new Dossiers();
    private final boolean keepsEvidence;
    private final Listing listing;
    private final Consumer<String> out;

    ReplayOutlet(Listing listing, boolean keepsEvidence, Consumer<String> out) {
        this.keepsEvidence = keepsEvidence;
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
        if (keepsEvidence) {
            dossiers.alert(Json.parts(key), Json.object(value));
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
        ObjectNode record = Json.object(value);
        incidents.add(record);
        if (keepsEvidence) {
            dossiers.incident(record);
        }
    }

    /** Prints what had to wait for the last record. */
    void finish() {
        if (listing == Listing.INCIDENTS) {
            incidents.text().forEach(out);
        }
        episodes.lines().forEach(out);
    }
}
