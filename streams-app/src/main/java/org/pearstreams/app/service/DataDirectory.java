package org.pearstreams.app.service;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.core.PearException;

/** The folder of one instance, locked so that no second process shares it. */
public final class DataDirectory implements AutoCloseable {
    private static final Pattern MADE_BY_STREAMS = Pattern.compile("\\d+_\\d+|\\.lock|kafka-streams-process-metadata");

    private final Path root;
    private final Path state;
    private final FileChannel lock;
    private @Nullable FileChannel stateLock;

    private DataDirectory(Path root, Path state, FileChannel lock) {
        this.root = root;
        this.state = state;
        this.lock = lock;
    }

    public static DataDirectory lock(Path root) {
        return lock(root, root.resolve("state"));
    }

    /** Kafka's {@code state.dir} may put the local copy elsewhere, where it must be judged and dropped all the same. */
    public static DataDirectory lock(Config config) {
        Path root = Path.of(config.get(Settings.DATA_DIR));
        String state = config.kafka().get(StreamsConfig.STATE_DIR_CONFIG);
        if (state == null) {
            return lock(root);
        }
        DataDirectory directory = lock(root, Path.of(state.strip()));
        try {
            directory.lockState(KafkaSettings.applicationId(config));
            return directory;
        } catch (IOException e) {
            Utils.closeQuietly(directory, "the data directory");
            throw new PearException(directory.state + " cannot be state.dir: " + e.getMessage(), e);
        }
    }

    /** Kafka Streams takes its own lock too late: by then another instance's copy might have been dropped. */
    private void lockState(String applicationId) throws IOException {
        stateLock = FileChannel.open(
                Files.createDirectories(state).resolve(applicationId + ".lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
        if (!tryLock(stateLock)) {
            throw new IOException("it is in use by another pear process");
        }
    }

    private static DataDirectory lock(Path root, Path state) {
        try {
            Files.createDirectories(root);
            FileChannel lock =
                    FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new PearException(
                        root + " is in use by another pear process. Stop it, or give another --data-dir");
            }
            return new DataDirectory(root.toAbsolutePath(), state.toAbsolutePath(), lock);
        } catch (IOException e) {
            String why = e instanceof FileAlreadyExistsException
                    ? "it is a file"
                    : e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getMessage());
            throw new PearException(root + " cannot be the data directory: " + why + ". Give another --data-dir", e);
        }
    }

    /** The embedded broker's topics. */
    public Path broker() {
        return root.resolve("broker");
    }

    /** The local copy of the state store, which its changelog can rebuild. */
    public Path state() {
        return state;
    }

    /** RocksDB's native library, which a killed process would leave behind in the system's temporary folder. */
    Path natives() throws IOException {
        return Files.createDirectories(root.resolve("native"));
    }

    /** A lasting name in the consumer group, with which a restart gets its tasks back at once. */
    String instanceId() throws IOException {
        Path file = root.resolve("instance-id");
        if (!Files.exists(file) || Files.size(file) == 0) {
            Files.writeString(file, "pear-" + UUID.randomUUID());
        }
        return Files.readString(file).strip();
    }

    /**
     * Drops a copy of any other changelog: after a reset elsewhere, or on another cluster, it would pass for this one's.
     * What is restored from now on is kept, even if the restore is cut short.
     *
     * @param changelogId null if there is no changelog yet
     */
    void startFrom(String applicationId, @Nullable String changelogId) throws IOException {
        Path note = state().resolve(applicationId + ".changelog-id");
        if (!Files.exists(note) || !Files.readString(note).equals(changelogId)) {
            dropState(applicationId);
            noteStateFrom(applicationId, changelogId);
        }
    }

    void noteStateFrom(String applicationId, @Nullable String changelogId) throws IOException {
        if (changelogId != null) {
            Files.writeString(Files.createDirectories(state()).resolve(applicationId + ".changelog-id"), changelogId);
        }
    }

    /** The next start then drops it. */
    void distrustState(String applicationId) throws IOException {
        Files.deleteIfExists(state().resolve(applicationId + ".changelog-id"));
    }

    /** Removes only what Kafka Streams made, in case the user keeps files of their own here. */
    void dropState(String applicationId) throws IOException {
        // Or its note would vouch for what the next restore brings, from whichever changelog.
        distrustState(applicationId);
        File folder = state().resolve(applicationId).toFile();
        File[] made =
                folder.listFiles((parent, name) -> MADE_BY_STREAMS.matcher(name).matches());
        if (made != null) {
            for (File entry : made) {
                Utils.delete(entry);
            }
            // It goes only if that was all.
            folder.delete();
        }
    }

    @Override
    public void close() throws IOException {
        Utils.closeAll(lock, stateLock);
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }
}
