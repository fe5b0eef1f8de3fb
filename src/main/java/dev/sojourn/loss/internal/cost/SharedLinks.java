package dev.sojourn.loss.internal.cost;

import dev.sojourn.loss.internal.run.CallStream;
import dev.sojourn.loss.internal.run.LinkState;
import dev.sojourn.loss.internal.run.LossNetworkState;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The part of a loss network in which calls meet on several links, numbered in the same way in every run. A link whose calls go
 * nowhere else is left to the fitted controls.
 */
final class SharedLinks {
    final List<CallStream> streams;
    final List<LinkState> links;
    /** For each class and each of its routes, the numbers of the links. */
    final int[][][] routes;

    SharedLinks(LossNetworkState network) {
        streams = network.streams.stream()
                .filter(stream -> stream.routes.length > 0 && stream.routes[0].links[0].full == null)
                .toList();
        links = network.links.values().stream()
                .filter(link -> link.busy != null && link.full == null)
                .toList();
        Map<LinkState, Integer> numbers = new HashMap<>();
        links.forEach(link -> numbers.put(link, numbers.size()));
        routes = streams.stream()
                .map(stream -> Arrays.stream(stream.routes)
                        .map(route -> Arrays.stream(route.links)
                                .mapToInt(link -> numbers.getOrDefault(link, -1))
                                .toArray())
                        .toArray(int[][]::new))
                .toArray(int[][][]::new);
    }
}
