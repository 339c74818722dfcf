package org.pearstreams.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReplayPageIT {
    private static final long START = 1_704_067_200;
    private static final String ID = "<script>document.title='run'</script>" + "w".repeat(150);

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void thePageFitsEachScreenKeepsIdsAsTextAndLeadsFromADotToItsEvidence() throws Exception {
        Browser.assumeInstalled();
        List<String> rows = new ArrayList<>(List.of("src,dst,ts,count"));
        IntStream.range(0, 48).forEach(hour -> rows.add("a,b," + (START + 3600L * hour) + ",1"));
        rows.add(ID + ",b," + (START + 3600L * 30) + ",900");
        Files.write(sandbox.path("events.csv"), rows);
        sandbox.pear("replay", "events.csv", "--html", "page.html").succeeds();

        try (Browser browser = new Browser(Files.createDirectory(sandbox.path("profile")), "")) {
            browser.open(sandbox.path("page.html").toUri());
            browser.click("a.dot");

            assertThat(browser.texts("article:target bdi")).startsWith(ID);
            assertThat(browser.script("return document.scripts.length")).isEqualTo(0L);
            String light = browser.find("body").getCssValue("background-color");
            for (int width : List.of(1440, 360)) {
                browser.screen(width, "dark");
                assertThat(browser.script("return document.documentElement.scrollWidth <= innerWidth"))
                        .isEqualTo(true);
            }
            assertThat(browser.find("body").getCssValue("background-color")).isNotEqualTo(light);
            assertThat(browser.errors()).isEmpty();
        }
    }
}
