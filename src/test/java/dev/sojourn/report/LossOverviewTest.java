package dev.sojourn.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.files.ModelFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LossOverviewTest {
    private static Experiment optical() {
        return Experiment.of(ModelFile.read(Path.of("models/published/optical-network.yaml"))
                        .model())
                .events(200_000);
    }

    private static List<String> greatest(Result result, String kind) {
        return result.estimates().stream()
                .filter(e -> e.name().endsWith(kind) && !e.name().startsWith("system"))
                .sorted(Comparator.comparingDouble(Estimate::value).reversed())
                .limit(10)
                .map(Estimate::name)
                .toList();
    }

    private static List<String> rows(Result result) {
        return Report.of(result)
                .table()
                .lines()
                .filter(line -> line.matches("[ *] \\S+\\.[a-z]+ .*"))
                .map(line -> line.substring(2, line.indexOf(' ', 2)))
                .toList();
    }

    @Test
    void theTotalTheWorstPairsAndTheFullestLinksLead() {
        Result result = optical().run();
        assertEquals(List.of("system.blocking"), result.watched());
        List<String> rows = rows(result);
        assertEquals("system.blocking", rows.get(0));
        assertEquals(greatest(result, ".blocking"), rows.subList(1, 11));
        assertEquals(greatest(result, ".utilization"), rows.subList(11, rows.size()));
        assertTrue(Report.of(result).table().contains(result.estimates().size() - 21 + " more measures"));
        String page = Report.of(result).html();
        int worst = page.indexOf("The worst pairs (10 of 91)");
        int fullest = page.indexOf("The fullest links (10 of 22)");
        assertTrue(0 < worst && worst < fullest && fullest < page.indexOf("other measures"));
    }

    @Test
    void aMeasureThatWasAskedForIsShown() {
        List<String> rows = rows(optical().watch("1-2.blocking", "1-3.carried").run());
        assertEquals(List.of("1-3.carried", "1-2.blocking"), rows.subList(21, rows.size()));
    }

    @Test
    void aComparisonShowsTheDifferencesInTheFirstModelsWorstPairs() {
        ModelFile file = ModelFile.read(Path.of("models/ring.yaml"));
        var comparison = Experiment.of(file.model())
                .events(200_000)
                .compare(file.with(Map.of("growth", "1.3")).model());
        String table = Report.of(comparison).table();
        String worst = greatest(comparison.models().get(0), ".blocking").get(0);
        assertTrue(table.contains("The worst pairs in A (10 of 15)\n* " + worst + " "), table);
    }

    @Test
    void aSmallNetworkWithoutATopologyHasThePlainTable() {
        Result result = Experiment.of(
                        ModelFile.read(Path.of("models/triangle.yaml")).model())
                .events(50_000)
                .run();
        assertFalse(Report.of(result).table().contains("The worst pairs"));
    }
}
