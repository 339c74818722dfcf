package org.pearstreams.app.stores;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pearstreams.engine.internal.store.HeapKeyValues;

class StampTest {
    private static final long HOUR = 3_600_000;

    @Test
    void aCopyIsAsRecentAsItsStampOrTheStartOfItsRestore(@TempDir Path folder) throws IOException {
        Stamp stamp = new Stamp(new HeapKeyValues(), folder, Duration.ofHours(12));
        assertThat(stamp.isRecent(0)).isFalse();

        stamp.begin(100 * HOUR);
        assertThat(stamp.isRecent(111 * HOUR)).isTrue();
        assertThat(stamp.isRecent(112 * HOUR)).isFalse();

        stamp.renew(110 * HOUR);
        assertThat(stamp.isRecent(121 * HOUR)).isTrue();
        assertThat(stamp.isRecent(122 * HOUR)).isFalse();
    }
}
