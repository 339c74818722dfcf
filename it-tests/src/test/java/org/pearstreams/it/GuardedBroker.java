package org.pearstreams.it;

import static org.pearstreams.it.Patience.waitFor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.pearstreams.app.broker.EmbeddedBroker;
import org.pearstreams.app.broker.Ports;
import org.pearstreams.app.records.Topic;

/** A broker as a company runs it, with TLS, logins, ACLs and a topic policy. Tests share it. */
final class GuardedBroker {
    /** Topics whose names start so are held to {@link Policy}. */
    static final String POLICED = "policed";

    static final List<String> USERS = List.of("run", "send", "tail", "reset", "lacking", "upgraded");

    private static final String PASSWORD = "only-for-tests";
    private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static GuardedBroker shared;

    private final Path folder = Sandbox.temporaryFolder();
    private final Map<Listener, Integer> ports = new EnumMap<>(Listener.class);

    enum Listener {
        /** Plain text, and every right. */
        CLIENT,
        /** A login over TLS, and only the rights that were granted. */
        LOGIN,
        /** TLS, with a certificate for another host. */
        MISNAMED,
        /** TLS, which wants the client's certificate. */
        MUTUAL
    }

    /** Refuses small segments, in words that do not name the setting. */
    public static final class Policy implements CreateTopicPolicy {
        static final int LEAST_SEGMENT_BYTES = 256 << 20;

        @Override
        public void validate(RequestMetadata topic) {
            String bytes = topic.configs().get("segment.bytes");
            if (topic.topic().startsWith(POLICED) && bytes != null && Integer.parseInt(bytes) < LEAST_SEGMENT_BYTES) {
                throw new PolicyViolationException("against house rules");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    private GuardedBroker() throws IOException, InterruptedException {
        for (Listener listener : Listener.values()) {
            ports.put(listener, Ports.free());
        }
        certify("right", "ip:127.0.0.1");
        certify("misnamed", "dns:elsewhere.invalid");
        int port = ports.get(Listener.CLIENT);
        Map<String, String> settings = new HashMap<>();
        settings.put(
                "listeners",
                ports.keySet().stream()
                                .map(listener -> listener + "://" + address(listener) + ",")
                                .collect(Collectors.joining())
                        + "CONTROLLER://127.0.0.1:" + (port + 1));
        settings.put(
                "listener.security.protocol.map",
                "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT,LOGIN:SASL_SSL,MISNAMED:SSL,MUTUAL:SSL");
        settings.put("ssl.keystore.location", store("right"));
        settings.put("ssl.keystore.password", PASSWORD);
        settings.put("listener.name.misnamed.ssl.keystore.location", store("misnamed"));
        settings.put("listener.name.mutual.ssl.client.auth", "required");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put(
                "listener.name.login.plain.sasl.jaas.config",
                USERS.stream()
                        .map(user -> String.format(Locale.ROOT, "user_%s=\"%s\"", user, PASSWORD))
                        .collect(Collectors.joining(" ", MODULE, ";")));
        settings.put("authorizer.class.name", StandardAuthorizer.class.getName());
        settings.put("super.users", "User:ANONYMOUS");
        settings.put("create.topic.policy.class.name", Policy.class.getName());
        settings.put("group.streams.min.session.timeout.ms", "1000");
        settings.put("group.streams.session.timeout.ms", "6000");
        settings.put("group.streams.min.heartbeat.interval.ms", "200");
        settings.put("group.streams.heartbeat.interval.ms", "200");
        settings.put("group.streams.initial.rebalance.delay.ms", "0");
        EmbeddedBroker broker = Brokers.start(folder.resolve("broker"), port, settings);
        Brokers.removeAtExit(broker, folder);
    }

    static synchronized GuardedBroker shared() {
        try {
            if (shared == null) {
                shared = new GuardedBroker();
            }
            return shared;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    String address(Listener listener) {
        return "127.0.0.1:" + ports.get(listener);
    }

    /** The flags that reach a listener over TLS, trusting its certificate. */
    List<String> overTls(Listener listener) {
        return flags(
                "bootstrap.servers=" + address(listener),
                "security.protocol=SSL",
                "ssl.truststore.location=" + store(listener == Listener.MISNAMED ? "misnamed" : "right"),
                "ssl.truststore.password=" + PASSWORD);
    }

    /** The flags that log in as one of {@link #USERS}. */
    List<String> as(String user) {
        List<String> flags = overTls(Listener.LOGIN);
        flags.addAll(flags(
                "security.protocol=SASL_SSL",
                "sasl.mechanism=PLAIN",
                "sasl.jaas.config=" + MODULE + "username=\"" + user + "\" password=\"" + PASSWORD + "\";"));
        return flags;
    }

    /** Returns once the broker enforces these ACLs, and no others for their principals. */
    static void allowOnly(Admin admin, Collection<AclBinding> acls) throws Exception {
        Set<String> users = acls.stream().map(acl -> acl.entry().principal()).collect(Collectors.toSet());
        List<AclBinding> others = admin.describeAcls(AclBindingFilter.ANY).values().get().stream()
                .filter(acl -> users.contains(acl.entry().principal()) && !acls.contains(acl))
                .toList();
        admin.deleteAcls(others.stream().map(AclBinding::toFilter).toList())
                .all()
                .get();
        waitFor("no other ACLs")
                .until(() -> Collections.disjoint(
                        admin.describeAcls(AclBindingFilter.ANY).values().get(), others));
        admin.createAcls(acls).all().get();
        waitFor("the ACLs")
                .until(() ->
                        admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(acls));
    }

    static AclBinding allow(String user, ResourcePattern resource, AclOperation operation) {
        return new AclBinding(
                resource, new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW));
    }

    /** What the first release's documentation granted the service. */
    static List<AclBinding> released(String user, Application application) {
        List<AclBinding> acls = new ArrayList<>();
        for (Topic topic : Topic.required()) {
            ResourcePattern name =
                    new ResourcePattern(ResourceType.TOPIC, application.name(topic), PatternType.LITERAL);
            acls.add(allow(user, name, topic == Topic.EDGES ? AclOperation.READ : AclOperation.WRITE));
            acls.add(allow(user, name, AclOperation.DESCRIBE));
        }
        for (ResourceType type : List.of(ResourceType.TOPIC, ResourceType.GROUP, ResourceType.TRANSACTIONAL_ID)) {
            acls.add(allow(user, new ResourcePattern(type, application.id(), PatternType.PREFIXED), AclOperation.ALL));
        }
        return acls;
    }

    static List<String> flags(String... settings) {
        List<String> flags = new ArrayList<>();
        for (String setting : settings) {
            flags.addAll(List.of("--set", setting));
        }
        return flags;
    }

    /** A self-signed certificate. Its store serves the broker as keys, and a client as what to trust. */
    private void certify(String name, String host) throws IOException, InterruptedException {
        List<String> keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-genkeypair", "-keyalg", "EC"));
        keytool.addAll(List.of("-dname", "CN=" + name, "-ext", "san=" + host));
        keytool.addAll(List.of("-keystore", store(name), "-storepass", PASSWORD));
        Deployment.run(new ProcessBuilder(keytool).redirectErrorStream(true)).succeeds();
    }

    private String store(String name) {
        return folder.resolve(name + ".p12").toString();
    }
}
