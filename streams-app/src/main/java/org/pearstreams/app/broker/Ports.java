package org.pearstreams.app.broker;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.atomic.AtomicLong;
import org.pearstreams.core.PearException;

/** Free ports on 127.0.0.1, below the range from which outgoing connections take theirs. */
public final class Ports {
    private static final int FIRST = 20_000;
    private static final int PAIRS = 6000;
    private static final AtomicLong NEXT =
            new AtomicLong(ProcessHandle.current().pid() * 211);

    private Ports() {}

    /** A free port whose successor is free too, as a broker needs. None is given out twice. */
    public static int free() {
        for (int tries = 0; tries < PAIRS; tries++) {
            int port = FIRST + 2 * (int) (NEXT.getAndIncrement() % PAIRS);
            if (isFree(port) && isFree(port + 1)) {
                return port;
            }
        }
        throw new PearException("found no two free ports in a row from " + FIRST + " to " + (FIRST + 2 * PAIRS - 1));
    }

    public static ServerSocket hold(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    }

    public static boolean isFree(int port) {
        try (ServerSocket unused = hold(port)) {
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
