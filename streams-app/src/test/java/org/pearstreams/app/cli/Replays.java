package org.pearstreams.app.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of {@code src,dst,ts} from 1 January 2024 on, and the command that replays them. */
final class Replays {
    static final long START = 1_704_067_200;
    static final long DAY = 86_400;

    record Result(int status, List<String> out, String err) {}

    private Replays() {}

    /** Ten calm days, with a flood on the fourth and another after the last. */
    static List<String> traffic(String flooder) {
        List<String> rows = hourly(0, 3);
        rows.addAll(flood(flooder, 3));
        rows.add("a,b," + (START + 3 * DAY + 1800));
        rows.addAll(hourly(3, 10).subList(1, 7 * 24));
        rows.addAll(flood(flooder, 10));
        return rows;
    }

    static List<String> flood(String sender, int day) {
        return IntStream.range(0, 200)
                .mapToObj(i -> sender + ",r" + i % 50 + "," + (START + day * DAY + i))
                .toList();
    }

    static List<String> hourly(int fromDay, int toDay) {
        return new ArrayList<>(IntStream.range(24 * fromDay, 24 * toDay)
                .mapToObj(hour -> "a,b," + (START + 3600L * hour))
                .toList());
    }

    /** Fifty calm days. On the 41st, the sender writes to 60 whom it has never met, one every five minutes. */
    static List<String> hijacked(String sender) {
        List<String> rows = hourly(0, 50);
        IntStream.range(0, 40).forEach(day -> rows.add(sender + ",a," + (START + day * DAY + 60)));
        IntStream.range(0, 60).forEach(i -> rows.add("v" + i + ",b," + (START + 3600L * i)));
        IntStream.range(0, 60).forEach(i -> rows.add(sender + ",v" + i + "," + (START + 40 * DAY + 300L * i)));
        return rows;
    }

    static Result replay(Path file, String... flags) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(Stream.of("replay", file.toString()), Stream.of(flags))
                .toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Result(status, out.toString().lines().toList(), err.toString());
    }
}
