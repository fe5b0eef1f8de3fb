package dev.sojourn.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import dev.sojourn.testing.Evidence;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Twelve files that JMT itself saved, which are not part of the project; the tests are skipped without them. About 40
 * checks at 4.5 standard errors: a false alarm about once in 1,500.
 */
class JmtSamplesTest {
    private static Path path(String name) {
        Path folder = Path.of("..", "shared", "jmt");
        Assumptions.assumeTrue(Files.isDirectory(folder));
        return folder.resolve(name + ".jsimg");
    }

    private static Result run(String name) {
        return ModelFile.read(path(name))
                .experiment()
                .estimator("natural")
                .events(1_500_000)
                .run();
    }

    /** The closed models: five machines and one repairer; and a server that is all but never idle, with a class mix of 6 to 5. */
    @ParameterizedTest
    @CsvSource({
        "open_1class_1stat_mm1k, M/M/1/11.number, 4.276904",
        "open_1class_1stat_mg1fcfs, M/G/1-FCFS.sojourn, 1.75",
        "open_1class_1stat_mg1ps, M/G/1-PS.sojourn, 1",
        "open_1class_1stat_mg1ps, M/G/1-PS.utilization, 0.5",
        "drop, system.throughput, 0.3333333333",
        "closed_1class_2stat, Queue 1.utilization, 0.9969325153",
        "closed_2class_2stat_switch, Queue 1.throughput, 0.6875"
    })
    void exactValues(String name, String measure, double exact) {
        Evidence.assertAgrees(exact, run(name).get(measure));
    }

    /** These store no results, but their routes and mean service times fix these ratios. */
    @ParameterizedTest
    @ValueSource(strings = {"dps", "lcfs"})
    void operationalLaws(String name) {
        Result result = run(name);
        Estimate first = result.get("Queue 2.Class1.throughput");
        Estimate second = result.get("Queue 2.Class2.throughput");
        Estimate busy = result.get("Queue 2.utilization");
        Estimate other = result.get("Queue 1.Class1.throughput");
        // A sum of standard errors bounds that of a sum, whatever the correlation.
        assertEquals(
                busy.value(),
                5 * first.value() + 3.2 * second.value(),
                4.5 * (busy.standardError() + 5 * first.standardError() + 3.2 * second.standardError()));
        assertEquals(first.value(), 0.7 * other.value(), 4.5 * (first.standardError() + 0.7 * other.standardError()));
        assertTrue(first.standardError() < 0.01 * first.value());
    }

    /** Stored results that reached JMT's own precision, with its 99% intervals. Those of drop are wrong, and left out. */
    @ParameterizedTest
    @CsvSource({
        "closed_1class_2stat, 1",
        "open_1class_1stat_mm1k, 1",
        "open_1class_1stat_mg1fcfs, 4",
        "open_1class_1stat_mg1ps, 4",
        "open_1class_3stat_fork, 4",
        "open_3class_3stat_loadbal, 10"
    })
    void storedResults(String name, int count) throws IOException {
        Result result = run(name);
        Map<String, String> kinds = Map.of(
                "Number of Customers",
                "number",
                "Response Time",
                "sojourn",
                "Utilization",
                "utilization",
                "Throughput",
                "throughput");
        int compared = 0;
        try (BufferedReader in = Text.open(path(name))) {
            for (Xml stored : Xml.read(in, name, Set.of()).all("results").get(0).all("measure")) {
                if (stored.get("state").equals("1")) {
                    String measure = stored.get("name").replace("System ", "system_");
                    int last = measure.lastIndexOf('_');
                    Estimate ours = result.get(measure.substring(0, last).replace('_', '.') + "."
                            + kinds.get(measure.substring(last + 1)));
                    Xml sample = stored.children.get(stored.children.size() - 1);
                    double error = (sample.number(sample.get("upperBound")) - sample.number(sample.get("lowerBound")))
                            / 2
                            / 2.576;
                    assertEquals(
                            sample.number(sample.get("meanValue")),
                            ours.value(),
                            4.5 * Math.hypot(error, ours.standardError()),
                            measure);
                    compared++;
                }
            }
        }
        assertEquals(count, compared);
    }

    @ParameterizedTest
    @CsvSource({"mm1-bursty, several types of server", "open_2class_3stat_fcr, a capacity for one class"})
    void theseHaveNoCounterpartAndAreRefusedByName(String name, String words) {
        Path file = path(name);
        String message = assertThrows(ModelFileException.class, () -> ModelFile.read(file))
                .getMessage();
        assertTrue(message.contains(words), message);
    }
}
