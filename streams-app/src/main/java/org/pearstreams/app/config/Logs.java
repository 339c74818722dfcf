package org.pearstreams.app.config;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.time.Instant;
import org.pearstreams.core.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes logs to standard error, one line an event, with no secret and no control character. */
public final class Logs extends AppenderBase<ILoggingEvent> {
    /** The logger of the few things that are no fault, and that the service shows at the default level. */
    public static final String NOTICES = "org.pearstreams.Notice";

    private final Secrets secrets;
    private final boolean stackTraces;
    private final boolean quiet;

    private Logs(Config config) {
        secrets = new Secrets(config);
        stackTraces = config.get(Settings.LOG_LEVEL) == LogLevel.DEBUG;
        quiet = config.get(Settings.LOG_KAFKA) == LogLevel.ERROR;
    }

    /** How much is logged. */
    public enum LogLevel {
        DEBUG,
        INFO,
        WARN,
        ERROR,
        OFF
    }

    public static void configure(Config config) {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        context.reset();
        Logs appender = new Logs(config);
        appender.setContext(context);
        appender.start();
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        context.getLogger(Logger.ROOT_LOGGER_NAME)
                .setLevel(Level.toLevel(config.get(Settings.LOG_KAFKA).name()));
        // Below this level Jetty logs requests' headers, and with them the token.
        context.getLogger("org.eclipse.jetty").setLevel(Level.ERROR);
        context.getLogger("org.pearstreams")
                .setLevel(Level.toLevel(config.get(Settings.LOG_LEVEL).name()));
        // Java would print the message as it is, secrets and all.
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, error) -> context.getLogger(Logs.class).error("thread {} died", thread.getName(), error));
    }

    /** For the service, whose log is its only voice. The demo has its commentary. */
    public static void showNotices(Config config) {
        if (config.get(Settings.LOG_LEVEL) == LogLevel.WARN) {
            ((LoggerContext) LoggerFactory.getILoggerFactory())
                    .getLogger(NOTICES)
                    .setLevel(Level.INFO);
        }
    }

    @Override
    protected void append(ILoggingEvent event) {
        if (quiet && KafkaNoise.matches(event)) {
            return;
        }
        String logger = event.getLoggerName();
        StringBuilder line = new StringBuilder()
                .append(Instant.ofEpochMilli(event.getTimeStamp()))
                .append(' ')
                .append(event.getLevel())
                .append(' ')
                .append(logger.substring(logger.lastIndexOf('.') + 1))
                .append(": ")
                .append(event.getFormattedMessage());
        IThrowableProxy thrown = event.getThrowableProxy();
        for (IThrowableProxy cause = thrown; cause != null; cause = cause.getCause()) {
            line.append(" | ").append(cause.getClassName()).append(": ").append(cause.getMessage());
        }
        System.err.println(Text.printable(secrets.hide(line.toString())));
        if (thrown != null && stackTraces) {
            secrets.hide(ThrowableProxyUtil.asString(thrown))
                    .lines()
                    .forEach(frame -> System.err.println("    " + Text.printable(frame.strip())));
        }
    }
}
