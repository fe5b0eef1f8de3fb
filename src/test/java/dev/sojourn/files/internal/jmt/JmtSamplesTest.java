package dev.sojourn.files.internal.jmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Samples;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import dev.sojourn.files.ModelFile;
import dev.sojourn.files.internal.text.TextFile;
import dev.sojourn.queueing.Journal;
import dev.sojourn.testing.Evidence;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
        try (BufferedReader in = TextFile.open(path(name))) {
            for (XmlElement stored :
                    XmlElement.read(in, name, Set.of()).all("results").get(0).all("measure")) {
                if (stored.get("state").equals("1")) {
                    String measure = stored.get("name").replace("System ", "system_");
                    int last = measure.lastIndexOf('_');
                    Estimate ours = result.get(measure.substring(0, last).replace('_', '.') + "."
                            + kinds.get(measure.substring(last + 1)));
                    XmlElement sample = stored.children.get(stored.children.size() - 1);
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

    /** Compares with a stored value and the half-width of its 99% interval. */
    private static void near(double stored, double halfWidth, double value, double error) {
        assertTrue(error < halfWidth);
        assertEquals(stored, value, 4.5 * Math.hypot(halfWidth / 2.576, error));
    }

    private static void near(double stored, double halfWidth, Estimate ours) {
        near(stored, halfWidth, ours.value(), ours.standardError());
    }

    /** The stored number, 504, contradicts Little's law, and the stored utilization, 0.424, the work that the throughputs bring. */
    @Test
    void severalTypesOfServer() {
        Result result = run("mm1-bursty");
        Estimate first = result.get("Queue 1.Server Type 1.throughput");
        near(0.29219, 0.00736, first);
        near(0.89579, 0.0139, result.get("system.throughput"));
        near(1.96447, 0.2453, result.get("Queue 1.sojourn"));
        Evidence.assertAgrees(0.9, result.get("system.throughput"));
        // The second class takes one server of each type, for the mean of two draws, or both of the second type for 1.
        double mixed = (1 + 0.0106 / (0.0008 * 12 + 0.0098 * 0.0872)) / 2;
        Estimate second = result.get("Queue 1.Server Type 2.utilization");
        assertEquals(
                (0.5 + (first.value() - 0.2) * mixed + 2 * (0.4 - first.value())) / 2,
                second.value(),
                4.5 * (second.standardError() + first.standardError()));
    }

    @Test
    void regionWithCapacitiesForSingleClasses() {
        // JMT's response time leaves out the dropped.
        Observer completed = sim -> {
            Samples times = sim.samples("completed");
            Map<Long, Double> entered = new HashMap<>();
            Journal.of(sim).onEvent(event -> {
                if (event.kind() == Journal.Kind.ENTER && event.className().equals("Class1")) {
                    entered.put(event.customer(), event.time());
                } else if (event.kind() == Journal.Kind.REFUSE) {
                    entered.remove(event.customer());
                } else if (event.kind() == Journal.Kind.EXIT && entered.containsKey(event.customer())) {
                    times.add(event.time() - entered.remove(event.customer()));
                }
            });
            sim.measure("completed", times.mean());
        };
        ModelFile file = ModelFile.read(path("open_2class_3stat_fcr"));
        assertTrue(file.warnings().toString().contains("leaves out those that it drops"));
        Result result = file.experiment()
                .observe(completed)
                .estimator("natural")
                .events(1_500_000)
                .run();
        near(12.0965, 0.3186, result.get("system.Class0.sojourn"));
        near(9.9859, 0.2169, result.get("completed"));
        near(9.7870, 0.1836, result.get("system.Class2.sojourn"));
        Estimate lost = result.get("system.Class1.blocking");
        near(0.23277, 0.00685, 0.5 * lost.value(), 0.5 * lost.standardError());
    }
}
