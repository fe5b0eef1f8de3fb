package dev.sojourn.files;

import static dev.sojourn.random.Param.mean;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.files.internal.model.LawReader;
import dev.sojourn.files.internal.yaml.NodeTest;
import dev.sojourn.random.Fit;
import dev.sojourn.random.Fits;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitsTest {
    /** The law's exact quantiles in a seeded order: a sample without sampling error in its shape. */
    private static double[] ideal(Law law, int n) {
        List<Double> values = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            values.add(law.quantile((i + 0.5) / n));
        }
        Collections.shuffle(values, new Random(1));
        return values.stream().mapToDouble(x -> x).toArray();
    }

    /** All cases share one order, so a false warning of correlation or trend has probability 0.002. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "exponential, mean: 200", "gamma, mean: 1e-6, scv: 0.4", "gamma, mean: 3, scv: 3",
                        "lognormal, mean: 1e6, scv: 1",
                "weibull, shape: 2.5, scale: 300", "weibull, shape: 0.7, scale: 1", "pareto, shape: 4, mean: 2",
                        "uniform, min: 1, max: 4",
                "normal, mean: 10, sd: 2", "hyperexponential, probabilities: [0.7, 0.3], rates: [5, 0.4]"
            })
    void theTrueFamilyWinsAndItsTextCanBePasted(String text) {
        Law truth = LawReader.read(NodeTest.parse("{dist: " + text + "}"));
        Fits fits = Fits.of(ideal(truth, 2000));
        assertEquals(text.substring(0, text.indexOf(',')), fits.best().family());
        assertTrue(fits.best().distance() < 0.002, fits.best().toString());
        assertEquals(List.of(), fits.warnings());
        for (Fit fit : fits.ranking()) {
            Law pasted = LawReader.read(NodeTest.parse(fit.text()));
            assertEquals(1, pasted.quantile(0.9) / fit.law().quantile(0.9), 1e-3, fit.text());
        }
    }

    @Test
    void theFiguresAreThoseOfTheirFormulas() {
        Fits fits = Fits.of(1, 5, 2, 4, 3);
        Fit fit = fits.ranking().stream()
                .filter(f -> f.family().equals("exponential"))
                .findFirst()
                .orElseThrow();
        assertEquals(2 + 10 * (Math.log(3) + 1), fit.aic(), 1e-12);
        assertEquals(0.8 - Math.exp(-2 / 3.0), fit.distance(), 1e-12);
        assertEquals(
                1,
                fits.histogram().stream()
                        .mapToDouble(b -> b.density() * (b.to() - b.from()))
                        .sum(),
                1e-12);
        assertEquals(new Fits.Point(1, 1), fits.quantiles(Law.uniform(0, 10)).get(0));
    }

    @Test
    void zerosAreLeftOutButGapsKeepTheirRate() {
        double[] data = {0, 1, 2, 0, 3, 4, 5, 0, 0, 0};
        assertTrue(Fits.of(data).warnings().get(0).contains("from 1.5 to 3"));
        assertEquals(1.5, Fits.ofGaps(data).mean(), 1e-12);
        assertEquals(
                "{dist: deterministic, value: 2}", Fits.of(2, 2, 2, 2, 2).best().text());
        assertThrows(IllegalArgumentException.class, () -> Fits.of(0, 0, 0, 1, 2));
    }

    @Test
    void correlationTrendAndMisfitAreWarnedOf() {
        double[] plain = ideal(Law.exponential(mean(1)), 1000);
        warns("correlated", i -> plain[i / 2]);
        warns("trend: the values rise", i -> plain[i] * (1 + i / 200.0));
        warns("does not fit well", i -> plain[i] > 1 ? 10 + plain[i] : 1 + plain[i]);
    }

    private static void warns(String expected, IntToDoubleFunction value) {
        String warnings = Fits.of(IntStream.range(0, 1000).mapToDouble(value).toArray())
                .warnings()
                .toString();
        assertTrue(warnings.contains(expected), warnings);
    }
}
