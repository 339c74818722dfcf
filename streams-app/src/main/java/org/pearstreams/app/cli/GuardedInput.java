package org.pearstreams.app.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Standard input, whose end is believed only if no signal follows. Ctrl-C also ends the program that writes to the
 * pipe, perhaps in the middle of a row, and the pipe's end can come first. That half of a row must not be sent.
 */
final class GuardedInput extends FilterInputStream {
    private static final long SIGNAL_MILLIS = 300;

    private final StopSignal stop;
    private boolean ended;

    GuardedInput(InputStream in, StopSignal stop) {
        super(in);
        this.stop = stop;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        if (read < 0 && !ended) {
            stop.awaitOr(
                    new CompletableFuture<Boolean>().completeOnTimeout(true, SIGNAL_MILLIS, TimeUnit.MILLISECONDS));
            if (stop.isRequested()) {
                throw new IOException("it was cut off");
            }
            ended = true;
        }
        return read;
    }
}
