package dev.sojourn.report;

import static dev.sojourn.random.Param.rate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Goal;
import dev.sojourn.experiment.Sizing;
import dev.sojourn.experiment.Sweep;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Fits;
import dev.sojourn.random.Law;
import dev.sojourn.report.internal.text.Json;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens each kind of page in headless Chromium, at the widths of a desktop and a phone. */
class BrowserTest {
    /** A name that would end a script, an attribute or a comment, and run, if it were taken for markup. */
    private static final String NAME = "</script><!--'\"><img src=x id=intruder> é&amp;%s";

    private static final String PROBE = """
            <!DOCTYPE html><meta charset=utf-8><body><script>
            const pages = %s, frames = [];
            for (const [kind, html] of Object.entries(pages)) for (const width of [1200, 360]) {
              const frame = Object.assign(document.createElement("iframe"), {srcdoc: html, width, height: 800, title: kind});
              frames.push(document.body.appendChild(frame));
            }
            const coloured = canvas => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data
                .some((value, i, all) => (i & 3) === 0 && all[i + 2] - value > 100);
            onload = () => document.body.textContent = frames.map(frame => {
              const page = frame.contentDocument, root = page.documentElement;
              return ["PAGE", frame.title, [...page.querySelectorAll("figure canvas")].filter(coloured).length,
                  page.querySelectorAll("figure").length, root.scrollWidth > root.clientWidth,
                  page.querySelectorAll("#intruder, [src], [href]").length, page.body.innerText.includes(%s)].join(" ");
            }).join(";");
            </script>
            """;

    @TempDir
    Path folder;

    private static Optional<Path> browser() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(dir -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(dir, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private static Experiment desk(double servers) {
        return Experiment.of(Queueing.builder()
                        .name(NAME)
                        .source(NAME, Law.exponential(rate(1)))
                        .station(NAME, s -> s.servers((int) servers).service(Law.uniform(0, 3)))
                        .build())
                .watch(NAME + ".wait")
                .estimator("natural")
                .horizon(50)
                .replications(200);
    }

    private static Map<String, Report> reports() {
        Experiment curved = desk(2).warmup(10).curve(4);
        Map<String, Report> reports = new LinkedHashMap<>();
        reports.put(
                "run",
                Report.of(curved.run()).from(curved).withListing(NAME, NAME).withWarnings(List.of(NAME)));
        reports.put(
                "compare",
                Report.of(desk(2).compare(desk(3).model(), desk(4).model())).from(desk(2)));
        reports.put("sweep", Report.of(Sweep.over(NAME, 2, 3, 4).run(at -> desk(at.get(NAME)))));
        reports.put(
                "size",
                Report.of(Sizing.over(NAME, 1, 5)
                        .goal(Goal.atMost(NAME + ".wait", 0.3))
                        .run(BrowserTest::desk)));
        reports.put(
                "fit",
                Report.of(
                        Fits.of(new SplittableRandom(1)
                                .doubles(300)
                                .map(u -> -Math.log(u))
                                .toArray()),
                        NAME));
        return reports;
    }

    @Test
    void everyChartIsDrawnNothingOverflowsAndNamesStayText() throws Exception {
        assumeTrue(browser().isPresent(), "there is no browser");
        Map<String, String> pages = new LinkedHashMap<>();
        reports().forEach((kind, report) -> pages.put(kind, report.html()));
        Path probe = Files.writeString(folder.resolve("probe.html"), PROBE.formatted(script(pages), script(NAME)));
        Path dom = folder.resolve("dom");
        // The sandbox does not start as root, which is how containers run.
        Process process = new ProcessBuilder(
                        browser().orElseThrow().toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--dump-dom",
                        probe.toUri().toString())
                .redirectOutput(dom.toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        try {
            assertTrue(process.waitFor(3, TimeUnit.MINUTES), "the browser hangs");
        } finally {
            process.destroyForcibly();
        }
        Matcher page = Pattern.compile("PAGE (\\w+) (\\d+) (\\d+) (\\w+) (\\d+) (\\w+)")
                .matcher(Files.readString(dom));
        List<String> seen = new ArrayList<>();
        while (page.find()) {
            seen.add(page.group(1));
            assertNotEquals("0", page.group(3), "no chart: " + page.group());
            assertEquals(page.group(3), page.group(2), "charts with lines: " + page.group());
            assertEquals("false", page.group(4), "wider than the screen: " + page.group());
            assertEquals("0", page.group(5), "markup from a name, or a link: " + page.group());
            assertEquals("true", page.group(6), "the name is shown as written: " + page.group());
        }
        assertEquals(2 * pages.size(), seen.size(), seen + Files.readString(folder.resolve("log")));
    }

    private static String script(Object value) {
        return Json.text(value).replace("<", "\\u003c");
    }
}
