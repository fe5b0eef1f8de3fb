package dev.sojourn.markov;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.testing.Seeds;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables 2 and 3 of Iglehart and Lewis, with the exact ratios and control means. */
class InternalControlTest {
    private static final int[][] WALK = {
        {8, 8, 0, 0, 0}, {4, 8, 4, 0, 0}, {0, 4, 8, 4, 0}, {0, 0, 4, 8, 4}, {0, 0, 0, 8, 8}
    };
    private static final int[][] INVENTORY = {
        {6, 0, 0, 0, 10}, {4, 6, 0, 0, 6}, {3, 4, 6, 0, 3}, {2, 3, 4, 6, 1}, {1, 2, 3, 4, 6}
    };

    /** The states are five numbers in a row, and the matrix is in sixteenths. */
    private static MarkovChain.Builder chain(int[][] matrix, int first) {
        return MarkovChain.builder()
                .states(IntStream.range(first, first + 5)
                        .mapToObj(String::valueOf)
                        .toArray(String[]::new))
                .probabilities(Arrays.stream(matrix)
                        .map(row ->
                                Arrays.stream(row).mapToDouble(p -> p / 16.0).toArray())
                        .toArray(double[][]::new))
                .reward("x", IntStream.range(first, first + 5).asDoubleStream().toArray());
    }

    /**
     * Cuts one path into its single cycles, which are independent. The ratio is 1 - corr^2 of Z = Y - r τ and the control.
     * Its error comes from 40 groups of cycles; 2 checks of each row at 4.5 errors all pass 399 times in 400.
     */
    @ParameterizedTest
    @CsvSource({
        "1.5, 0, 1, 0.972972972973", "1.5, 1, 4, 0.574188601216", "1.5, 2, 1, 0.615615615616",
                "1.5, 2, 5, 0.357979524845",
        "1.5, 3, 2, 0.905331333389", "2, 1, 2, 0.825991411973", "2, 2, 2, 0.457957957958", "2, 2, 4, 0.34519502457",
        "2, 3, 4, 0.698386827048", "2, 4, 4, 0.999244861397", "8, 6, 1, 0.744864640916", "8, 6, 4, 0.486606218207",
        "8, 7, 2, 0.672319976541", "8, 8, 4, 0.570884594609", "8, 10, 4, 0.414880027964", "9, 7, 1, 0.884813970139",
        "9, 9, 2, 0.864951109302", "9, 10, 1, 0.792210470754", "9, 10, 2, 0.566061453398", "9, 10, 4, 0.236909959062"
    })
    void cyclesShowTheExactRatio(double guess, String home, int steps, double exact) {
        boolean walk = guess < 5;
        double mean = walk ? 2 : 8.29712858926;
        var chain = chain(walk ? WALK : INVENTORY, walk ? 0 : 6)
                .start(home)
                .regeneration(home)
                .controlSteps(steps)
                .guess("x", guess);
        var run = new PathRun(chain.build(), EngineSetup.PLAIN, 1, 0, true);
        DeclaredMeasure target = run.catalog().measures.get("x.mean");
        var ratios = new SummaryStatistics();
        var controls = new SummaryStatistics();
        for (int group = 0; group < 40; group++) {
            var fit = new SimpleRegression();
            for (int cycle = 0; cycle < 1500; cycle++) {
                double[] row = new double[run.width()];
                run.toRegeneration(OptionalLong.empty(), Long.MAX_VALUE);
                run.read(row, 0);
                double control = target.methods.get(0).controls().get(0).value(row) * row[Columns.TIME];
                fit.addData(control, (target.plain().value(row) - mean) * row[Columns.TIME]);
                controls.addValue(control);
            }
            ratios.addValue(1 - fit.getRSquare());
        }
        assertEquals(exact, ratios.getMean(), 4.5 * ratios.getStandardDeviation() / Math.sqrt(40));
        assertEquals(0, controls.getMean(), 4.5 * controls.getStandardDeviation() / Math.sqrt(60_000));
    }

    /** A control of 16 steps explains every cycle that a short run sees, and would claim an error far below its bias. */
    @Test
    void theControlIsKeptShortEnoughToBeJudged() {
        Experiment chosen = Experiment.of(chain(INVENTORY, 6).build())
                .estimator("internal-control")
                .events(20_000);
        long covered = Seeds.run(chosen, 40).stream()
                .map(result -> result.get("x.mean"))
                .filter(estimate -> estimate.low() <= 8.29712858926 && 8.29712858926 <= estimate.high())
                .count();
        // Right intervals miss 9 times or more in 40 about once in 8,000.
        assertTrue(covered >= 32, covered + " of 40");
        Experiment tooLong =
                Experiment.of(chain(INVENTORY, 6).controlSteps(16).build()).estimator("internal-control");
        assertTrue(assertThrows(IllegalArgumentException.class, tooLong::run)
                .getMessage()
                .contains("outlast"));
    }

    @Test
    void theGainShowsAcrossSeeds() {
        var chain = chain(INVENTORY, 6)
                .regeneration("10")
                .controlSteps(4)
                .guess("x", 9)
                .build();
        Experiment experiment = Experiment.of(chain).events(10_000).analysis(Analysis.REGENERATIVE);
        double exact = 8.29712858926;
        double gain = Seeds.squaredError(Seeds.run(experiment.estimator("natural"), 100), "x.mean", "natural", exact)
                / Seeds.squaredError(
                        Seeds.run(experiment.estimator("internal-control"), 100), "x.mean", "internal-control", exact);
        Seeds.assertGain(1 / 0.236909959062, gain, 100);
    }
}
