package org.pearstreams.app.monitor;

import org.jspecify.annotations.Nullable;

/** Whether this instance may write the incidents topic now. A refused write would cost a stream thread its life. */
public final class IncidentGate {
    private volatile @Nullable String obstacle;

    public boolean isOpen() {
        return obstacle == null;
    }

    /** What is wrong and what to do about it, or null while the gate is open. */
    public @Nullable String obstacle() {
        return obstacle;
    }

    public void open() {
        obstacle = null;
    }

    public void shut(String why) {
        obstacle = why;
    }
}
