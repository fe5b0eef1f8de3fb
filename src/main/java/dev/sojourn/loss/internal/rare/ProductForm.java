package dev.sojourn.loss.internal.rare;

import dev.sojourn.random.internal.numeric.Roots;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A network of fixed routes with Poisson arrivals. In steady state its numbers of calls are independent Poisson numbers, given
 * that they fit on every link, whatever the laws of the holding times.
 *
 * @param circuits those of each link
 */
record ProductForm(List<Route> routes, int[] circuits) implements Serializable {
    /** @param load the arrival rate times the mean holding time */
    record Route(String name, double rate, double load, int size, int[] links) implements Serializable {
        boolean uses(int link) {
            return Arrays.stream(links).anyMatch(each -> each == link);
        }
    }

    /**
     * The exponential twist of one link's occupancy X that moves its mean to where calls are lost. Under it, a route over the
     * link has its load multiplied by exp(theta size).
     *
     * @param cumulant log E exp(theta X)
     * @param bound Chernoff's, on the chance that X gets that far
     */
    record Twist(int link, double theta, double cumulant, double bound) {}

    /** The links that some route uses. */
    IntStream usedLinks() {
        return routes.stream()
                .flatMapToInt(route -> Arrays.stream(route.links))
                .distinct()
                .sorted();
    }

    Twist twist(int link) {
        List<Route> over = routes.stream().filter(route -> route.uses(link)).toList();
        int largest = over.stream().mapToInt(Route::size).max().orElseThrow();
        double aim = circuits[link] - (largest - 1) / 2.0;
        double mean =
                over.stream().mapToDouble(route -> route.load * route.size).sum();
        // At this twist one route alone would be past the aim.
        double beyond = over.stream()
                .mapToDouble(route -> Math.log(2 * aim / (route.load * route.size)) / route.size)
                .min()
                .orElseThrow();
        double theta = mean >= aim
                ? 0
                : Roots.between(
                        t -> over.stream()
                                        .mapToDouble(route -> route.load * route.size * Math.exp(t * route.size))
                                        .sum()
                                - aim,
                        0,
                        beyond);
        double cumulant = over.stream()
                .mapToDouble(route -> route.load * Math.expm1(theta * route.size))
                .sum();
        return new Twist(link, theta, cumulant, Math.exp(cumulant - theta * aim));
    }
}
