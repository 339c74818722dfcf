package org.pearstreams.app.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the dead letters topic takes. Its settings may change at any time, or be closed to us, so this also learns from
 * each refusal. All threads share it.
 */
public final class DeadLetterLimits {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetterLimits.class);

    private static final int KAFKA_DEFAULT_BYTES = 1 << 20;

    private int declaredBytes = KAFKA_DEFAULT_BYTES;
    private int mostBytes = KAFKA_DEFAULT_BYTES;
    private boolean needsKey;

    /** Takes the topic's settings. What refusals have taught holds until the size limit changes. */
    public synchronized void declare(int bytes, boolean compacted) {
        if (bytes != declaredBytes) {
            declaredBytes = bytes;
            mostBytes = bytes;
        }
        if (compacted && !needsKey) {
            LOG.warn("the dead letters topic is compacted, so it keeps only the last letter of each key");
            needsKey = true;
        }
    }

    /** Learns from a letter that was refused for its size. */
    public synchronized void tooLarge(int bytes) {
        mostBytes = Math.min(mostBytes, bytes / 4);
    }

    /** Learns from a letter that was refused as invalid. With a key, nothing that we could change would mend it. */
    public synchronized void invalid(boolean hadKey) {
        needsKey = true;
        mostBytes = hadKey ? 0 : mostBytes;
    }

    public synchronized int mostBytes() {
        return mostBytes;
    }

    /** The letter as the topic takes it. One that cannot be made to fit is logged instead, and this returns null. */
    public synchronized @Nullable Output fit(Output letter) {
        Output keyed = needsKey && letter.key() == null
                ? new Output(letter.topic(), DeadLetter.place(letter).getBytes(UTF_8), letter.value(), letter.headers())
                : letter;
        Output cut = DeadLetter.cut(keyed, mostBytes);
        if (DeadLetter.fits(cut, mostBytes)) {
            return cut;
        }
        LOG.error(
                "the dead letters topic takes no letter for {}; raise its max.message.bytes. The record was refused as {}: {}",
                DeadLetter.place(letter),
                DeadLetter.text(letter, DeadLetter.CODE),
                DeadLetter.text(letter, DeadLetter.REASON));
        return null;
    }
}
