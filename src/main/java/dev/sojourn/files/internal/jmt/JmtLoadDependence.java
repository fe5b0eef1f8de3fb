package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.files.internal.yaml.YamlWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A service strategy as one law, and a speed for each number present when a service starts. That is when JMT reads a
 * load-dependent strategy, and later arrivals do not change the service.
 */
record JmtLoadDependence(Map<String, Object> law, List<Double> speeds) {
    private static final int MOST_PRESENT = 10_000;

    static JmtLoadDependence of(JmtNode node, JmtParameter strategy, JmtDistributions laws) {
        if (!strategy.type().equals("LoadDependentStrategy")) {
            return new JmtLoadDependence(laws.of(node, strategy), List.of(1.0));
        }
        TreeMap<Integer, Double> means = new TreeMap<>();
        Set<String> families = new HashSet<>();
        for (JmtParameter range : strategy.parts().size() == 1 ? strategy.entries() : List.<JmtParameter>of()) {
            List<JmtParameter> parts = range.parts(4);
            Map<String, Object> law = laws.distribution(node, parts.get(1), parts.get(2));
            // The formula for the mean overrides the distribution's own.
            double mean = parts.get(3).isBlank()
                    ? laws.mean(law)
                    : NumberParser.plain(parts.get(3).text());
            if (!(mean > 0)) {
                throw node.refuse(range.xml(), "a LoadDependentStrategy whose mean is not a plain positive number");
            }
            families.add(String.valueOf(law.get("dist")));
            means.put(Math.max(1, parts.get(0).integer()), mean);
        }
        boolean fixed = families.equals(Set.of("deterministic"));
        if (!fixed && !families.equals(Set.of("exponential"))) {
            throw node.refuse(
                    strategy.xml(), "a LoadDependentStrategy that is not all exponential or all deterministic");
        } else if (means.lastKey() > MOST_PRESENT) {
            throw node.refuse(
                    strategy.xml(), "a LoadDependentStrategy that changes beyond " + MOST_PRESENT + " customers");
        }
        double first = means.firstEntry().getValue();
        means.put(1, first);
        return new JmtLoadDependence(
                fixed
                        ? YamlWriter.map("dist", "deterministic", "value", first)
                        : YamlWriter.map("dist", "exponential", "mean", first),
                IntStream.rangeClosed(1, means.lastKey())
                        .mapToObj(present -> first / means.floorEntry(present).getValue())
                        .toList());
    }
}
