package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.text.UserText;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the measures that a JMT model asks for among those of its conversion. */
final class JmtMeasures {
    private static final Map<String, String> NAMES = Map.of(
            "numberofcustomers", "number",
            "queuelength", "number",
            "customernumber", "number",
            "queuetime", "wait",
            "responsetime", "sojourn",
            "utilization", "utilization",
            "throughput", "throughput");

    private JmtMeasures() {}

    /** Returns their names, and warns of those that are not among the known ones. */
    static List<String> wanted(JmtNetwork network, Set<String> known) {
        Set<String> found = new LinkedHashSet<>();
        List<String> others = new ArrayList<>();
        for (XmlElement measure : network.sim.all("measure")) {
            String type = UserText.fold(measure.get("type")).replaceFirst("^system", "");
            String place = measure.get("referenceNode").isEmpty() ? "system" : measure.get("referenceNode");
            String kind = measure.get("referenceUserClass");
            String pool = measure.get("serverType");
            String name = place + (pool.isEmpty() ? "" : "." + pool)
                    + (kind.isEmpty() || network.classes.size() == 1 ? "" : "." + kind) + "."
                    + NAMES.getOrDefault(type, "");
            // In a run block, a dollar sign would stand for a parameter.
            if (known.contains(name) && !name.startsWith("$")) {
                found.add(name);
            } else {
                others.add(UserText.quote(measure.get("name").isEmpty() ? measure.get("type") : measure.get("name")));
            }
        }
        if (!others.isEmpty()) {
            network.warn(network.sim, "no measure here stands for " + String.join(", ", others));
        }
        return List.copyOf(found);
    }
}
