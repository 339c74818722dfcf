package org.pearstreams.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.ConfigBuilder;
import org.pearstreams.app.config.Settings;

/** Holds the reference pages to the code. */
class ManualTest {
    private static final Path ROOT = Path.of(System.getProperty("pear.root"));

    @Test
    void theSettingsPageListsEverySettingWithItsDefaultAndMeaning() throws IOException {
        List<String> expected = Settings.all().stream()
                .map(setting -> "| `" + setting.name() + "` | "
                        + (setting.defaultText().isEmpty() ? "" : "`" + setting.defaultText() + "`") + " | "
                        + setting.description() + " |")
                .toList();

        assertThat(Files.readAllLines(ROOT.resolve("docs/settings.md")))
                .filteredOn(line -> line.startsWith("| `pear."))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void thePrintedSettingsAreAValidFileOfDefaults(@TempDir Path folder) throws IOException {
        StringWriter out = new StringWriter();
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(new StringWriter()), "settings"))
                .isZero();

        Config read = new ConfigBuilder()
                .file(Files.writeString(folder.resolve("pear.properties"), out.toString()))
                .build();

        assertThat(Settings.all()).allSatisfy(setting -> {
            assertThat(out.toString()).contains(setting.name() + "=");
            assertThat(read.get(setting)).isEqualTo(Config.of(Map.of()).get(setting));
        });
    }

    @Test
    void theCommandLinePageNamesEveryCommand() throws IOException {
        String page = Files.readString(ROOT.resolve("docs/cli.md"));

        assertThat(Main.commandLine("").getSubcommands().keySet())
                .isNotEmpty()
                .allMatch(name -> page.contains("| `pear " + name));
    }

    @Test
    void everyLinkBetweenPagesLeadsSomewhere() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")));
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            docs.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
        }
        for (Path page : pages) {
            Matcher link =
                    Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)").matcher(Files.readString(page));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in %s", page).exists();
                if (link.group(2) != null) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(ManualTest::anchor))
                            .as("a link in %s", page)
                            .contains(link.group(2));
                }
            }
        }
    }

    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9 -]", "")
                .strip()
                .replace(' ', '-');
    }
}
