package org.pearstreams.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.it.GuardedBroker.flags;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.pearstreams.it.GuardedBroker.Listener;

/** Each way in which TLS fails, in each command. {@link AclIT} uses TLS that works. */
@Execution(ExecutionMode.CONCURRENT)
class TlsIT {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    private final GuardedBroker broker = GuardedBroker.shared();

    @Test
    void anUntrustedCertificate() throws IOException {
        assertEveryCommandSays(
                flags("bootstrap.servers=" + broker.address(Listener.MUTUAL), "security.protocol=SSL"),
                "certificate is not trusted",
                "ssl.truststore.location");
    }

    @Test
    void aCertificateForAnotherHost() throws IOException {
        assertEveryCommandSays(broker.overTls(Listener.MISNAMED), "for another host name", "127.0.0.1");
    }

    @Test
    void noClientCertificate() throws IOException {
        assertEveryCommandSays(broker.overTls(Listener.MUTUAL), "client certificate", "ssl.keystore.location");
    }

    @Test
    void tlsToAPlainPort() throws IOException {
        List<String> flags = broker.overTls(Listener.CLIENT);
        flags.addAll(flags("default.api.timeout.ms=500"));
        assertEveryCommandSays(flags, "does not speak TLS", "security.protocol=PLAINTEXT");
    }

    @Test
    void plainTextToATlsPort() throws IOException {
        assertEveryCommandSays(
                flags("bootstrap.servers=" + broker.address(Listener.LOGIN)), "speaks TLS", "security.protocol=SSL");
    }

    private void assertEveryCommandSays(List<String> flags, String... words) throws IOException {
        Application application = new Application(sandbox, broker.address(Listener.CLIENT));
        Path file = Files.writeString(sandbox.path("mail.csv"), "src,dst\nann,bo\n");
        PearProcess run = application.run("data", flags.toArray(String[]::new));

        assertThat(List.of(
                        application.call(flags, "send", "" + file).failure(),
                        application.call(flags, "tail", "runs").failure(),
                        application
                                .call(flags, "reset", "--yes", "--data-dir", "" + sandbox.path("other"))
                                .failure(),
                        run.failure()))
                .allSatisfy(line -> assertThat(line).contains(words));
    }
}
