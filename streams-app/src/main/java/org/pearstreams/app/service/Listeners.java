package org.pearstreams.app.service;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.utils.Utils;
import org.pearstreams.app.config.Config;
import org.pearstreams.core.PearException;

/**
 * Tells whether the bootstrap addresses speak TLS. Kafka's clients cannot: TLS to a plain port only times out, and
 * plain text to a TLS port reads the alert that comes back as the length of a 350 MB answer.
 */
final class Listeners {
    private static final int PATIENCE_MILLIS = 1000;
    private static final short API_VERSIONS = 18;
    private static final int CORRELATION_ID = 0x70656172;
    private static final int TLS_ALERT = 0x1503;

    private final String addresses;
    private final String protocol;

    private enum Speech {
        PLAIN,
        TLS,
        UNKNOWN
    }

    Listeners(Config config) {
        addresses = KafkaSettings.bootstrapServers(config);
        protocol = KafkaSettings.admin(config)
                .getOrDefault(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, "PLAINTEXT")
                .toString()
                .strip()
                .toUpperCase(Locale.ROOT);
    }

    boolean expectTls() {
        return protocol.endsWith("SSL");
    }

    /** Fails if an address speaks the other way, and none ours. */
    void requireMatch() {
        String mismatched = null;
        for (String address : addresses.strip().split("\\s*,\\s*", -1)) {
            Speech speech = speech(address);
            if (speech == (expectTls() ? Speech.TLS : Speech.PLAIN)) {
                return;
            }
            if (speech != Speech.UNKNOWN) {
                mismatched = address;
            }
        }
        if (mismatched != null) {
            String other = (protocol.startsWith("SASL_") ? "SASL_" : "") + (expectTls() ? "PLAINTEXT" : "SSL");
            throw new PearException("the broker at " + mismatched + (expectTls() ? " does not speak" : " speaks")
                    + " TLS on that port, but security.protocol is " + protocol + ". Give its "
                    + (expectTls() ? "TLS" : "plain") + " port, or set security.protocol=" + other);
        }
    }

    /** Asks for the API versions, which a plain listener tells before any login. The request holds nothing of ours. */
    private static Speech speech(String address) {
        try (Socket socket = new Socket()) {
            String host = Utils.getHost(address);
            Integer port = Utils.getPort(address);
            if (host == null || port == null) {
                return Speech.UNKNOWN;
            }
            socket.connect(new InetSocketAddress(host, port), PATIENCE_MILLIS);
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.getOutputStream()
                    .write(ByteBuffer.allocate(14)
                            .putInt(10)
                            .putShort(API_VERSIONS)
                            .putShort((short) 0)
                            .putInt(CORRELATION_ID)
                            .putShort((short) 0)
                            .array());
            DataInputStream answer = new DataInputStream(socket.getInputStream());
            if (answer.readInt() >>> 16 == TLS_ALERT) {
                return Speech.TLS;
            }
            return answer.readInt() == CORRELATION_ID ? Speech.PLAIN : Speech.UNKNOWN;
        } catch (IOException | IllegalArgumentException e) {
            return Speech.UNKNOWN;
        }
    }
}
