package org.pearstreams.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.io.ReadOptions;

/** A bar on standard error for a read that takes long. A short read loads none of the bar's classes. */
final class ReadProgress implements ReadOptions.Progress {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(2);
    private static final int WIDTH = 79;

    private final String task;
    private final String millions;
    private long started;
    private boolean declined;
    private @Nullable ProgressBar bar;

    ReadProgress(String task, String millions) {
        this.task = task;
        this.millions = millions;
    }

    static ReadProgress ofBytes() {
        return new ReadProgress("reading", " MB");
    }

    @Override
    public void update(long bytes, long total) {
        if (started == 0) {
            started = System.nanoTime();
        }
        if (bar == null && !declined && bytes < total && System.nanoTime() - started > PATIENCE) {
            declined = !standardErrorIsTerminal();
            bar = declined ? null : Bar.start(task, millions, total);
        }
        if (bar != null) {
            bar.stepTo(bytes);
            if (bytes == total) {
                bar.close();
                bar = null;
            }
        }
    }

    // Java 17 can only tell whether standard input and output are both terminals.
    private static boolean standardErrorIsTerminal() {
        try {
            String device = Path.of("/dev/stderr").toRealPath().toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return false;
        }
    }

    private static final class Bar {
        static ProgressBar start(String task, String millions, long total) {
            return new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .setUnit(millions, 1_000_000)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
                    .clearDisplayOnFinish()
                    .build();
        }
    }
}
