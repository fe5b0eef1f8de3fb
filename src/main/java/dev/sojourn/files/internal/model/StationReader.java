package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.Polling;
import dev.sojourn.queueing.Pool;
import dev.sojourn.queueing.PoolOrder;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.ShiftEnd;
import dev.sojourn.queueing.Station;
import dev.sojourn.queueing.Treatment;
import dev.sojourn.queueing.WhenFull;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/** Reads a station of a queueing network. */
final class StationReader {
    /** The keys that a station and a class there can both have. */
    private static final List<String> COMMON_KEYS = List.of(
            "service patience next abandon-to balking servers when-full uses takes gives-back bulk setup polling quantum"
                    .split(" "));

    private static final List<String> STATION_KEYS = List.of(
            "shift-end waiting retry discipline preemption breakdowns when-down speeds speeds-at-start pools pool-order by-class"
                    .split(" "));

    private final Set<String> classes;
    private final RouteReader routes;
    private final ResourceReader resources;

    StationReader(Set<String> classes, RouteReader routes, ResourceReader resources) {
        this.classes = classes;
        this.routes = routes;
        this.resources = resources;
    }

    void read(Node node, Station station) {
        Fields f = node.fields(QueueingReader.keys(COMMON_KEYS, STATION_KEYS));
        f.ifPresent("servers", servers -> servers(servers, station));
        f.ifPresent("shift-end", rule -> station.shiftEnd(rule.keyword(ShiftEnd.class)));
        f.ifPresent(
                "waiting",
                places -> station.waiting(ResourceReader.isUnlimited(places) ? Integer.MAX_VALUE : places.integer()));
        f.ifPresent("when-full", rule -> station.whenFull(rule.keyword(WhenFull.class)));
        f.ifPresent("retry", law -> station.retry(LawReader.read(law)));
        f.ifPresent("discipline", order -> station.discipline(order.keyword(Discipline.class)));
        f.ifPresent("preemption", rule -> station.preemption(rule.keyword(Preemption.class)));
        resources.breakdowns(f, station::breakdowns, "station", "server");
        f.exclude("speeds", "speeds-at-start");
        f.ifPresent("speeds", speeds -> station.speeds(speeds.numbers()));
        f.ifPresent("speeds-at-start", speeds -> station.speedsAtStart(speeds.numbers()));
        f.ifPresent("pools", all -> all.entries().forEach(entry -> entry.key()
                .apply(() -> station.pool(entry.name(), pool -> pool(entry.value(), pool)))));
        f.ifPresent("pool-order", order -> station.poolOrder(order.keyword(PoolOrder.class)));
        f.ifPresent("service", law -> station.service(LawReader.read(law)));
        f.ifPresent("patience", law -> station.patience(LawReader.read(law)));
        f.ifPresent("next", route -> station.next(routes.read(route)));
        f.ifPresent("abandon-to", route -> station.abandonTo(routes.read(route)));
        f.ifPresent("balking", chances -> station.balking(chances.numbers()));
        f.ifPresent("uses", units -> station.uses(resources.units(units)));
        f.ifPresent("takes", units -> station.takes(resources.units(units)));
        f.ifPresent("gives-back", names -> station.givesBack(resources.names(names)));
        f.ifPresent("bulk", size -> bulk(size, station::bulk));
        f.ifPresent("setup", law -> station.setup(LawReader.read(law)));
        f.ifPresent("polling", rule -> station.polling(polling(rule, Optional.empty())));
        f.ifPresent("quantum", turn -> quantum(turn, station::quantum));
        f.ifPresent("by-class", all -> all.entries()
                .forEach(entry -> station.forClass(
                        entry.key().nameAmong("class", classes), treatment -> treatment(entry.value(), treatment, f))));
    }

    private void treatment(Node node, Treatment treatment, Fields station) {
        Fields f = node.fields(QueueingReader.keys(COMMON_KEYS, List.of("weight")));
        f.ifPresent("servers", servers -> treatment.servers(servers.integer()));
        f.ifPresent("when-full", rule -> treatment.whenFull(rule.keyword(WhenFull.class)));
        f.ifPresent("service", law -> treatment.service(LawReader.read(law)));
        f.ifPresent("patience", law -> treatment.patience(LawReader.read(law)));
        f.ifPresent("next", route -> treatment.next(routes.read(route)));
        f.ifPresent("abandon-to", route -> treatment.abandonTo(routes.read(route)));
        f.ifPresent("balking", chances -> treatment.balking(chances.numbers()));
        f.ifPresent("weight", weight -> treatment.weight(weight.number()));
        f.ifPresent("uses", units -> treatment.uses(resources.units(units)));
        f.ifPresent("takes", units -> treatment.takes(resources.units(units)));
        f.ifPresent("gives-back", names -> treatment.givesBack(resources.names(names)));
        f.ifPresent("bulk", size -> bulk(size, treatment::bulk));
        f.ifPresent("setup", law -> treatment.setup(LawReader.read(law)));
        f.ifPresent("polling", rule -> treatment.polling(polling(rule, station.optional("polling"))));
        f.ifPresent("quantum", turn -> quantum(turn, treatment::quantum));
    }

    private void pool(Node node, Pool pool) {
        Fields f = node.fields("servers", "service", "serves", "shift-end", "breakdowns", "when-down");
        f.ifPresent("servers", servers -> {
            if (servers.isMapping()) {
                pool.servers(StepsReader.read(servers));
            } else {
                pool.servers(servers.integer());
            }
        });
        f.ifPresent("shift-end", rule -> pool.shiftEnd(rule.keyword(ShiftEnd.class)));
        resources.breakdowns(f, pool::breakdowns, "pool", "server");
        f.ifPresent("service", law -> pool.service(LawReader.read(law)));
        f.ifPresent("serves", all -> all.entries().forEach(entry -> entry.value()
                .apply(() -> pool.serves(entry.key().nameAmong("class", classes), LawReader.read(entry.value())))));
    }

    private static void servers(Node node, Station station) {
        if (node.isMapping()) {
            station.servers(StepsReader.read(node));
        } else if (ResourceReader.isUnlimited(node)) {
            station.infiniteServers();
        } else {
            station.servers(node.integer());
        }
    }

    private static void bulk(Node node, BiConsumer<Integer, Integer> target) {
        ResourceReader.refuseBare(node, "a batch has a least and a most size", "min: 1, max");
        Fields f = node.fields("min", "max");
        if (!f.has("min") && !f.has("max")) {
            throw node.error("the size of a batch is not given", "Write 'min', 'max' or both.");
        }
        target.accept(
                f.optional("min").map(Node::integer).orElse(1),
                f.optional("max")
                        .filter(max -> !ResourceReader.isUnlimited(max))
                        .map(Node::integer)
                        .orElse(Integer.MAX_VALUE));
    }

    private static void quantum(Node node, BiConsumer<Double, Double> target) {
        if (node.isMapping()) {
            Fields f = node.fields("length", "overhead");
            target.accept(
                    f.required("length").number(),
                    f.optional("overhead").map(Node::number).orElse(0.0));
        } else {
            target.accept(node.number(), 0.0);
        }
    }

    /** What a class leaves out is as for its station. */
    private static Polling polling(Node node, Optional<Node> station) {
        ResourceReader.refuseBare(node, "polling has a rule and may have a switchover", "rule");
        Fields own = node.fields("rule", "switchover");
        Optional<Fields> common = station.map(each -> each.fields("rule", "switchover"));
        Node rule = own.optional("rule")
                .or(() -> common.flatMap(f -> f.optional("rule")))
                .orElseGet(() -> own.required("rule"));
        Polling polling =
                rule.is("exhaustive") ? Polling.exhaustive() : rule.is("gated") ? Polling.gated() : limited(rule);
        return own.optional("switchover")
                .or(() -> common.flatMap(f -> f.optional("switchover")))
                .map(law -> polling.switchover(LawReader.read(law)))
                .orElse(polling);
    }

    private static Polling limited(Node rule) {
        if (Character.isLetter(rule.resolved().charAt(0))) {
            throw rule.error(
                    "'" + rule.resolved() + "' is not a polling rule",
                    "Write exhaustive, gated, or the most jobs in one visit.");
        }
        return Polling.limited(rule.integer(1, Integer.MAX_VALUE));
    }
}
