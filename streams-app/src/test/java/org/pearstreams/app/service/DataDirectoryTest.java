package org.pearstreams.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
