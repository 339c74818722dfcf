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
            directory.dropStateUnlessFrom("pear", "second");
            Files.createDirectories(table.getParent());
            Files.createFile(table);

            directory.dropStateUnlessFrom("pear", "first");

            assertThat(table).doesNotExist();
        }
    }
}
