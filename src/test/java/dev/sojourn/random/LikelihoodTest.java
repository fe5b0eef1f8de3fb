package dev.sojourn.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each fit must be the peak of its likelihood. */
class LikelihoodTest {
    private static double[] draw(Law law, int count, long seed) {
        return new SplittableRandom(seed).doubles(count).map(law::quantile).toArray();
    }

    private static Fit family(Fits fits, String name) {
        return fits.ranking().stream()
                .filter(fit -> fit.family().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double logLikelihood(Law law, double[] ended, double[] censored) {
        return Arrays.stream(ended).map(law::logDensity).sum()
                + Arrays.stream(censored).map(law::logSurvival).sum();
    }

    static Stream<Arguments> samples() {
        double[] outliers = DoubleStream.concat(
                        Arrays.stream(draw(Law.uniform(97, 103), 200, 1)), DoubleStream.of(125, 130))
                .toArray();
        return Stream.of(
                Arguments.of("a narrow law with outliers", outliers, Law.deterministic(1e9)),
                Arguments.of(
                        "a tiny shape",
                        draw(Law.gamma(Param.shape(0.1), Param.mean(1e-6)), 300, 2),
                        Law.deterministic(1e9)),
                Arguments.of(
                        "patience",
                        draw(Law.weibull(Param.shape(1.4), Param.scale(4)), 5000, 3),
                        Law.exponential(Param.mean(1))),
                Arguments.of(
                        "stays cut off at one time",
                        draw(Law.lognormal(Param.mean(500), Param.scv(2)), 400, 4),
                        Law.deterministic(600)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samples")
    void noNeighbourOfAFitIsMoreLikely(String name, double[] values, Law limit) {
        double[] limits = draw(limit, values.length, 9);
        double[] ended = IntStream.range(0, values.length)
                .filter(i -> values[i] <= limits[i])
                .mapToDouble(i -> values[i])
                .toArray();
        double[] censored = IntStream.range(0, values.length)
                .filter(i -> values[i] > limits[i])
                .mapToDouble(i -> limits[i])
                .toArray();
        Fits fits = Fits.ofCensored(ended, censored);
        assertEquals(values.length, fits.count());
        assertEquals(
                (Arrays.stream(ended).sum() + Arrays.stream(censored).sum()) / ended.length,
                family(fits, "exponential").law().mean(),
                1e-9 * fits.mean());
        Map<String, BiFunction<Param, Param, Law>> families =
                Map.of("gamma", Law::gamma, "weibull", Law::weibull, "lognormal", Law::lognormal);
        families.forEach((family, make) -> {
            Law fitted = family(fits, family).law();
            double peak = logLikelihood(fitted, ended, censored);
            assertEquals(4 - 2 * peak, family(fits, family).aic(), 1e-6);
            for (int way = 0; way < 9; way++) {
                double mean = fitted.mean() * (1 + 1e-3 * (way % 3 - 1));
                double scv = fitted.variance() / Math.pow(fitted.mean(), 2) * (1 + 1e-3 * (Math.floorDiv(way, 3) - 1));
                assertTrue(
                        logLikelihood(make.apply(Param.mean(mean), Param.scv(scv)), ended, censored) <= peak + 1e-7,
                        family + " of " + name);
            }
        });
    }

    @Test
    void censoredDataAreJudgedAndDrawnAsByKaplanAndMeier() {
        Fits fits = Fits.ofCensored(new double[] {1, 2, 4, 5, 6}, new double[] {0, 3, 7});
        // Of seven at risk two end, one leaves, and of the other four three end.
        assertEquals(
                1 - 5.0 / 7 / 4,
                fits.histogram().stream()
                        .mapToDouble(bar -> bar.density() * (bar.to() - bar.from()))
                        .sum(),
                1e-12);
        assertEquals(List.of(8, 3), List.of(fits.count(), fits.censored()));
        double[] values = draw(Law.weibull(Param.shape(2), Param.scale(1)), 2000, 5);
        Fits cut = Fits.ofCensored(
                Arrays.stream(values).filter(x -> x < 0.7).toArray(),
                Arrays.stream(values).filter(x -> x >= 0.7).map(x -> 0.7).toArray());
        assertTrue(family(cut, "weibull").pValue() > 0.1
                && family(cut, "exponential").pValue() < 1e-6);
        assertTrue(cut.warnings().toString().contains("only the shortest"));
    }

    @Test
    void aLawThatChangesTheMeanIsNotRecommended() {
        // A lognormal law with its tail cut off: the fit puts the tail back.
        double[] values = Arrays.stream(draw(Law.lognormal(Param.mu(0), Param.sigma(3)), 400, 6))
                .filter(x -> x < 300)
                .toArray();
        Fits fits = Fits.of(values);
        assertTrue(fits.best().law().mean() > 2 * fits.mean());
        assertEquals(fits.mean(), fits.recommended().law().mean(), 0.05 * fits.mean());
        assertTrue(fits.warnings(fits.recommended()).toString().contains("passed over"));
    }
}
