package dev.sojourn.loss.internal.rare;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.split.SamplerOffer;
import dev.sojourn.internal.NumberText;
import dev.sojourn.loss.internal.run.CallStream;
import dev.sojourn.loss.internal.run.LinkState;
import dev.sojourn.loss.internal.run.LossNetworkState;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says which blockings of a network the {@link BlockingSampler} can estimate. */
record ProductFormOffer(LossNetworkState network) implements SamplerOffer {
    /** With more links than this expected to overflow, by Chernoff's bounds, independent calls may seldom fit. */
    private static final double MOST_OVERFLOWING = 8;

    /** The analysis takes fourth powers, which must not underflow. */
    private static final double LEAST_CHANCE = 1e-60;

    @Override
    public @Nullable String objection(String measure) {
        String reason = whyNoProductForm();
        if (reason != null) {
            return reason;
        }
        ProductForm form = form();
        int[] causes = causes(form, measure);
        if (causes.length == 0) {
            return "it estimates the blocking of calls that have a route, which " + measure + " is not";
        }
        if (bounds(form, form.usedLinks()) > MOST_OVERFLOWING) {
            return "so many links are often full that independent calls would hardly ever fit";
        }
        return bounds(form, IntStream.of(causes)) < LEAST_CHANCE
                ? "the blocking is below " + NumberText.of(LEAST_CHANCE)
                : null;
    }

    private static double bounds(ProductForm form, IntStream links) {
        return links.mapToDouble(link -> form.twist(link).bound()).sum();
    }

    @Override
    public Model sampler(String measure) {
        ProductForm form = form();
        return new BlockingSampler(form, causes(form, measure));
    }

    private @Nullable String whyNoProductForm() {
        if (!network.interchangeable) {
            return "under continuity the calls in progress have no product form";
        }
        for (CallStream stream : network.streams) {
            String name = "class '" + stream.calls.name() + "'";
            if (stream.arrival == null) {
                continue;
            }
            if (!stream.isPoisson()) {
                return name + " does not arrive as a Poisson process of constant rate";
            }
            if (stream.routes.length == 0) {
                return name + " has no route that can take a call";
            }
            if (stream.routes.length > 1 || stream.routes[0].rank > 0) {
                return name + " has an alternate route, so the calls in progress have no product form";
            }
            if (!stream.calls.holding().isIndependent()) {
                return "the holding times of " + name + " depend on each other";
            }
        }
        return network.links.values().stream()
                .filter(link -> link.changes && !link.routes.isEmpty())
                .map(link ->
                        "link '" + link.spec.name() + "' breaks down, so the calls in progress have no product form")
                .findFirst()
                .orElse(null);
    }

    private ProductForm form() {
        List<LinkState> links = List.copyOf(network.links.values());
        return new ProductForm(
                network.streams.stream()
                        .filter(stream -> stream.arrival != null)
                        .map(stream -> new ProductForm.Route(
                                stream.calls.name(),
                                stream.calls.rate(),
                                stream.calls.rate() * stream.calls.holding().mean(),
                                stream.calls.size(),
                                Arrays.stream(stream.routes[0].links)
                                        .mapToInt(links::indexOf)
                                        .toArray()))
                        .toList(),
                links.stream().mapToInt(link -> link.spec.circuits()).toArray());
    }

    /** The links that can refuse the calls which a measure counts. */
    private static int[] causes(ProductForm form, String measure) {
        return measure.equals("system.blocking")
                ? form.usedLinks().toArray()
                : form.routes().stream()
                        .filter(route -> measure.equals(route.name() + ".blocking"))
                        .flatMapToInt(route -> Arrays.stream(route.links()))
                        .toArray();
    }
}
