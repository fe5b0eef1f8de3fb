package dev.sojourn.walk;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.random.Param.sd;

import dev.sojourn.random.Law;
import java.util.List;
import java.util.stream.Stream;

/** Walks with known answers. Services have mean 1. */
final class SingleServerQueues {
    private SingleServerQueues() {}

    /** M/M/1, M/D/1 or D/M/1 at load 0.9. */
    static Walk named(String name) {
        return Walk.of(
                name.charAt(1) == 'M' ? Law.exponential(mean(1)) : Law.deterministic(1),
                name.charAt(0) == 'M' ? Law.exponential(rate(0.9)) : Law.deterministic(1 / 0.9));
    }

    static Walk mm1(double load) {
        return Walk.of(Law.exponential(mean(1)), Law.exponential(rate(load)));
    }

    static Walk modulated() {
        return Walk.modulated(
                List.of(Law.exponential(rate(2)), Law.exponential(rate(1))),
                List.of(Law.exponential(rate(1)), Law.exponential(rate(1.25))),
                new double[][] {{0.9, 0.1}, {0.2, 0.8}});
    }

    /** The formula of Pollaczek and Khinchine. */
    static double meanWait(Law service, double rate) {
        return rate * service.moment(2) / (2 * (1 - rate * service.mean()));
    }

    static Stream<Law> lightLaws() {
        return Stream.of(
                Law.uniform(0.5, 1.5),
                Law.triangular(0, 0.5, 2.5),
                Law.erlang(3, mean(1)),
                Law.gamma(mean(1), scv(2.5)),
                Law.hyperexponential(mean(1), scv(5)),
                Law.phaseType(new double[] {0.6, 0.4}, new double[][] {{-3, 2}, {0.5, -2}}),
                Law.normal(mean(1), sd(0.5)),
                Law.weibull(mean(1), scv(0.4)),
                Law.discrete(new double[] {0.2, 3}, new double[] {0.7, 0.3}),
                Law.empirical(0.1, 0.4, 0.4, 1.1, 3));
    }
}
