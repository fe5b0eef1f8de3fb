package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.internal.Limits;
import dev.sojourn.queueing.Breakdowns;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.Resource;
import dev.sojourn.queueing.ShiftEnd;
import dev.sojourn.queueing.Units;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Reads the resources of a queueing network, what is needed of them, and how any units fail. */
final class ResourceReader {
    private final Set<String> resources;

    ResourceReader(Set<String> resources) {
        this.resources = resources;
    }

    static boolean isUnlimited(Node node) {
        return node.is("infinite") || node.is("unlimited");
    }

    /** Refuses a single value in place of a mapping, and shows it under the key that it was most likely meant for. */
    static void refuseBare(Node node, String problem, String key) {
        if (node.isScalar() && !node.isEmpty()) {
            throw node.error(problem, "Write {" + key + ": " + node.text() + "}.");
        }
    }

    void read(Node node, Resource resource) {
        refuseBare(node, "a resource is described by keys", "units");
        Fields f = node.fields("units", "shift-end", "preemption", "breakdowns", "when-down");
        f.ifPresent("units", units -> {
            if (units.isMapping()) {
                resource.units(StepsReader.read(units));
            } else {
                resource.units(isUnlimited(units) ? Integer.MAX_VALUE : units.integer());
            }
        });
        f.ifPresent("shift-end", rule -> resource.shiftEnd(rule.keyword(ShiftEnd.class)));
        f.ifPresent("preemption", rule -> resource.preemption(rule.keyword(Preemption.class)));
        breakdowns(f, resource::breakdowns, "resource", "station", "unit", "server");
    }

    /** Reads {@code breakdowns} and {@code when-down}. The words for {@code of} name the whole, or end in one for a single unit. */
    void breakdowns(Fields owner, Consumer<Breakdowns> target, String... words) {
        if (owner.has("when-down") && !owner.has("breakdowns")) {
            throw owner.required("when-down").error("nothing fails here", "Add 'breakdowns', or remove 'when-down'.");
        }
        owner.ifPresent("breakdowns", node -> {
            Fields f = node.fields("up", "repair", "of", "uses", "priority");
            Breakdowns failures = Breakdowns.of(LawReader.read(f.required("up")), LawReader.read(f.required("repair")));
            if (f.has("of")
                    && List.of("unit", "server").contains(f.required("of").keyword(words))) {
                failures = failures.eachUnit();
            }
            if (owner.has("when-down") && owner.required("when-down").keyword(ShiftEnd.class) == ShiftEnd.FINISH) {
                failures = failures.finishingJobs();
            }
            if (f.has("uses")) {
                failures = failures.repairUses(
                        units(f.required("uses")),
                        f.optional("priority").map(Node::integer).orElse(0));
            } else if (f.has("priority")) {
                throw f.required("priority")
                        .error("a repair that uses nothing competes with nobody", "Add 'uses', or remove 'priority'.");
            }
            target.accept(failures);
        });
    }

    /** Reads units by resource, or a list of such alternatives. */
    Units units(Node node) {
        Units all = null;
        for (Node alternative : node.oneOrMore()) {
            if (alternative.isScalar() && !alternative.isEmpty()) {
                throw alternative.error(
                        "a resource needs its number of units", "Write {" + alternative.text() + ": 1}.");
            }
            Units units = Units.none();
            for (Node.Entry entry : alternative.entries()) {
                units = units.and(
                        entry.key().nameAmong("resource", resources),
                        entry.value().integer(0, Limits.SERVERS));
            }
            all = all == null ? units : all.or(units);
        }
        return all == null ? Units.none() : all;
    }

    String[] names(Node node) {
        if (node.isMapping()) {
            throw node.error(
                    "a customer gives back all that it has taken of a resource",
                    "List the names alone, as in " + node.named().keySet() + ".");
        }
        return node.oneOrMore().stream()
                .map(name -> name.nameAmong("resource", resources))
                .toArray(String[]::new);
    }
}
