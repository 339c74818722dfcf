package org.pearstreams.engine.internal.settings;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.pearstreams.core.PearException;
import org.pearstreams.core.io.Durations;

/**
 * One setting's name, default, meaning and type.
 *
 * @param parser throws, with the reason as its message, for text that is no value of this setting
 */
public record Setting<T>(String name, String defaultText, String description, Function<String, T> parser) {

    public static Setting<String> text(String name, String defaultText, String description) {
        return new Setting<>(name, defaultText, description, text -> text);
    }

    public static Setting<ZoneId> zone(String name, String defaultText, String description) {
        return new Setting<>(name, defaultText, description, text -> {
            try {
                return ZoneId.of(text);
            } catch (DateTimeException e) {
                throw new IllegalArgumentException("it must be a zone, such as Europe/Paris or +02:00", e);
            }
        });
    }

    public static Setting<Integer> integer(String name, int defaultValue, int least, int most, String description) {
        return new Setting<>(
                name, String.valueOf(defaultValue), description, text -> (int) wholeNumber(text, least, most));
    }

    public static Setting<Double> between(
            String name, double defaultValue, double above, double below, String description) {
        String expected =
                "a number above " + plain(above) + (Double.isFinite(below) ? " and below " + plain(below) : "");
        return new Setting<>(name, plain(defaultValue), description, text -> {
            require(text.matches("[0-9]*\\.?[0-9]+([eE][-+]?[0-9]+)?"), expected);
            double value = Double.parseDouble(text);
            require(value > above && value < below, expected);
            return value;
        });
    }

    public static Setting<Boolean> flag(String name, boolean defaultValue, String description) {
        return new Setting<>(name, String.valueOf(defaultValue), description, text -> {
            require(text.matches("(?i)true|false"), "true or false");
            return Boolean.parseBoolean(text);
        });
    }

    public static Setting<Duration> duration(String name, String defaultText, String description) {
        return new Setting<>(name, defaultText, description, Setting::positiveDuration);
    }

    public static <E extends Enum<E>> Setting<E> choice(String name, E defaultValue, String description) {
        Map<String, E> choices = new LinkedHashMap<>();
        EnumSet.allOf(defaultValue.getDeclaringClass()).forEach(choice -> choices.put(label(choice), choice));
        return new Setting<>(name, label(defaultValue), description, text -> {
            E choice = choices.get(text.toLowerCase(Locale.ROOT));
            require(choice != null, "one of " + String.join(", ", choices.keySet()));
            return requireNonNull(choice);
        });
    }

    /**
     * The value that this text stands for.
     *
     * @param shown how a message may show the text
     */
    public T parse(String text, String place, String shown) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | PearException e) {
            throw new PearException(place + ": " + name + shown + ": " + e.getMessage(), e);
        }
    }

    /** How a choice is written. */
    public static String label(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    /** The environment variable that sets this. */
    public String variable() {
        return name.toUpperCase(Locale.ROOT).replace('.', '_');
    }

    public static Duration positiveDuration(String text) {
        Duration value = Durations.parse(text);
        require(value.toMillis() > 0, "a duration above 0, such as 30s");
        return value;
    }

    public static long wholeNumber(String text, long least, long most) {
        String expected = "a whole number from " + least + " to " + most;
        try {
            long value = Long.parseLong(text);
            require(value >= least && value <= most, expected);
            return value;
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("it must be " + expected, e);
        }
    }

    public static void require(boolean holds, String expected) {
        if (!holds) {
            throw new IllegalArgumentException("it must be " + expected);
        }
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
