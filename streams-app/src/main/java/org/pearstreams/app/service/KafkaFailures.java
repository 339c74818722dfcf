package org.pearstreams.app.service;

import java.security.cert.CertificateException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InvalidSessionTimeoutException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Secrets;
import org.pearstreams.core.PearException;

/** The failures of Kafka's clients in plain words: the cause and the remedy, with no secret. */
final class KafkaFailures {
    private KafkaFailures() {}

    static PearException explain(Config config, Throwable failure) {
        List<Throwable> causes =
                Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
        Throwable root = causes.get(causes.size() - 1);
        Throwable cause = causes.stream()
                .filter(each -> each instanceof PearException || each instanceof AuthenticationException)
                .findFirst()
                .orElse(root);
        if (cause instanceof PearException ours) {
            return ours;
        }
        Secrets secrets = new Secrets(config);
        String message = secrets.hide(message(cause));
        String broker = "the broker at " + KafkaSettings.bootstrapServers(config);
        if (cause instanceof SslAuthenticationException || causes.stream().anyMatch(SSLException.class::isInstance)) {
            return new PearException(
                    "the TLS handshake with " + broker + " failed: " + handshake(causes, secrets.hide(message(root))),
                    failure);
        }
        if (cause instanceof AuthenticationException) {
            return new PearException(broker + " refused the login: " + message, failure);
        }
        if (cause instanceof RetriableException || message.startsWith("No resolvable bootstrap urls")) {
            return new Cluster.Unreachable(config, failure);
        }
        return new PearException(refusal(cause, message), failure);
    }

    private static String handshake(List<Throwable> causes, String detail) {
        String why = " (" + detail + "). ";
        if (detail.matches("(?s)No (subject alternative|name matching).*")) {
            return "its certificate is for another host name" + why
                    + "Reach it by a name in the certificate, in bootstrap.servers and in its advertised.listeners";
        }
        if (detail.matches("(?s)Not(After|Before).*")) {
            return "its certificate has expired or is not valid yet" + why + "Renew it, or check this host's clock";
        }
        if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
            return "its certificate is not trusted" + why
                    + "Set ssl.truststore.location to a store that holds its CA; for a PEM file, also set"
                    + " ssl.truststore.type=PEM";
        }
        if (detail.matches("(?s).*alert: (\\w*certificate\\w*|unknown_ca).*")) {
            return "it wants a client certificate that it trusts" + why + "Set ssl.keystore.location to one";
        }
        return detail
                + ". Check ssl.enabled.protocols, ssl.cipher.suites and ssl.keystore.location against the broker's";
    }

    private static String refusal(Throwable cause, String message) {
        if (cause instanceof ConfigException) {
            return "a Kafka setting is wrong: " + message;
        }
        if (cause instanceof FencedInstanceIdException) {
            return "another instance joined under this one's name. Each needs its own group.instance.id, so never"
                    + " copy a data directory";
        }
        String said = "Kafka failed with " + cause.getClass().getSimpleName() + ": " + message;
        String sentence = said.replaceFirst("\\.?\\s*$", ". ");
        if (cause instanceof AuthorizationException) {
            return sentence + "docs/security.md lists the ACLs that each command needs";
        }
        // A policy words its own refusal, and need not name the setting.
        if (cause instanceof PolicyViolationException || message.contains("segment.bytes")) {
            return sentence + "We set segment.bytes on the weighted edges topic and on the internal topics. If the"
                    + " broker refuses that, set topic.segment.bytes to a size that it allows";
        }
        if (message.contains("transaction.max.timeout.ms")) {
            return sentence + "Our default grows with the heap. Set transaction.timeout.ms to what the broker allows";
        }
        if (cause instanceof InvalidSessionTimeoutException) {
            return sentence + "Set session.timeout.ms to what the broker allows";
        }
        return said;
    }

    private static String message(Throwable failure) {
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }
}
