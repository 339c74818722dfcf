package org.pearstreams.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pearstreams.app.config.Config;

class DataDirectoryTest {
    @Test
    void whatWasRestoredFromAnotherChangelogDoesNotPassForTheFirsts(@TempDir Path root) throws IOException {
        try (DataDirectory directory = DataDirectory.lock(root)) {
            Path table = directory.state().resolve("pear/1_0/000007.sst");
            directory.noteStateFrom("pear", "first");
            directory.startFrom("pear", "second");
            Files.createDirectories(table.getParent());
            Files.createFile(table);

            directory.startFrom("pear", "first");

            assertThat(table).doesNotExist();
        }
    }

    @Test
    void aFirstRestoreThatIsCutShortIsKept(@TempDir Path root) throws IOException {
        assertThat(tableAfterTwoStarts(root, "first")).exists();
    }

    @Test
    void nothingIsKeptWhileThereIsNoChangelog(@TempDir Path root) throws IOException {
        assertThat(tableAfterTwoStarts(root, null)).doesNotExist();
    }

    @Test
    void aCopyInKafkasOwnStateFolderIsDroppedToo(@TempDir Path root, @TempDir Path elsewhere) throws IOException {
        Config config = Config.of(Map.of("pear.data.dir", root.toString(), "state.dir", elsewhere.toString()));
        try (DataDirectory directory = DataDirectory.lock(config)) {
            directory.startFrom("pear", "first");
            Path task = Files.createDirectories(elsewhere.resolve("pear/1_0"));
            Path theirs = Files.createFile(elsewhere.resolve("pear/notes.txt"));

            directory.startFrom("pear", "second");

            assertThat(task).doesNotExist();
            assertThat(theirs).exists();
        }
    }

    @Test
    void twoInstancesCannotShareKafkasStateFolder(@TempDir Path root) throws IOException {
        Function<String, Config> instance =
                name -> Config.of(Map.of("pear.data.dir", root.resolve(name).toString(), "state.dir", root.toString()));
        try (DataDirectory first = DataDirectory.lock(instance.apply("a"))) {
            assertThatThrownBy(() -> DataDirectory.lock(instance.apply("b")))
                    .hasMessage(first.state() + " cannot be state.dir: it is in use by another pear process");
        }
    }

    private static Path tableAfterTwoStarts(Path root, String changelogId) throws IOException {
        try (DataDirectory directory = DataDirectory.lock(root)) {
            directory.startFrom("pear", changelogId);
            Path table = Files.createDirectories(directory.state().resolve("pear/1_0"))
                    .resolve("000007.sst");
            Files.createFile(table);
            directory.startFrom("pear", changelogId);
            return table;
        }
    }
}
