package dev.sojourn.queueing.literal;

import static dev.sojourn.queueing.literal.Script.MANY;
import static dev.sojourn.queueing.literal.Script.stationName;

import dev.sojourn.engine.Steps;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Breakdowns;
import dev.sojourn.queueing.Polling;
import dev.sojourn.queueing.Pool;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Route;
import dev.sojourn.queueing.Station;
import dev.sojourn.queueing.Treatment;
import dev.sojourn.queueing.Units;
import dev.sojourn.random.Law;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Describes a script to the real network, through the public builder. */
final class ScriptedQueueing {
    private ScriptedQueueing() {}

    static Queueing of(Script script) {
        Queueing.Builder builder = Queueing.builder();
        for (int k = 0; k < script.kinds.size(); k++) {
            Script.Kind kind = script.kinds.get(k);
            if (kind.population() > 0) {
                builder.closedClass("c" + k, kind.population(), "s0", kind.priority());
            } else {
                builder.openClass("c" + k, kind.priority());
            }
        }
        for (Script.Inflow inflow : script.inflows) {
            builder.source(
                    route(inflow.way()),
                    Arrivals.gaps(law(inflow.gaps())).batch(inflow.batch()).ofClass("c" + inflow.kind()));
        }
        for (Script.Staff staff : script.resources) {
            builder.resource("r" + script.resources.indexOf(staff), resource -> {
                resource.units(steps(staff)).shiftEnd(staff.shiftEnd).preemption(staff.preemption);
                if (staff.outage != null) {
                    resource.breakdowns(breakdowns(staff.outage));
                }
            });
        }
        for (Script.Stop stop : script.stops) {
            builder.station(stationName(script.stops.indexOf(stop)), station -> describe(stop, station));
        }
        String[] members = IntStream.range(0, script.stops.size())
                .filter(s -> script.stops.get(s).inGroup)
                .mapToObj(Script::stationName)
                .toArray(String[]::new);
        if (members.length > 0) {
            int own = script.groupCapacityOfFirstClass;
            builder.group("group", script.groupCapacity, own == MANY ? Map.of() : Map.of("c0", own), members);
        }
        return builder.build();
    }

    private static void describe(Script.Stop stop, Station station) {
        for (Script.Team team : stop.teams) {
            station.poolOrder(stop.poolOrder).pool("p" + stop.teams.indexOf(team), pool -> describe(team, pool));
        }
        if (stop.staff.first != MANY) {
            station.servers(steps(stop.staff));
        } else if (stop.teams.isEmpty()) {
            station.infiniteServers();
        }
        station.shiftEnd(stop.staff.shiftEnd)
                .preemption(stop.staff.preemption)
                .discipline(stop.discipline)
                .waiting(stop.waiting);
        if (stop.oldestFirst) {
            station.discipline((at, work) -> at.entered());
        }
        if (stop.admitsBelow != MANY) {
            String name = stop.name;
            int limit = stop.admitsBelow;
            station.admission(at -> at.queue(name) < limit);
        }
        if (stop.staff.outage != null) {
            station.breakdowns(breakdowns(stop.staff.outage));
        }
        if (stop.retry != null) {
            station.retry(law(stop.retry));
        }
        if (stop.speedsAtStart) {
            station.speedsAtStart(stop.speeds);
        } else if (stop.speeds.length > 1) {
            station.speeds(stop.speeds);
        }
        if (stop.bulk != null) {
            station.bulk(stop.bulk[0], stop.bulk[1]);
        }
        for (Script.Terms terms : stop.terms) {
            station.forClass("c" + stop.terms.indexOf(terms), treatment -> describe(stop, terms, treatment));
        }
    }

    private static void describe(Script.Team team, Pool pool) {
        pool.servers(steps(team.staff())).shiftEnd(team.staff().shiftEnd);
        if (team.staff().outage != null) {
            pool.breakdowns(breakdowns(team.staff().outage));
        }
        for (int k = 0; k < team.service().length; k++) {
            if (team.service()[k] != null) {
                pool.serves("c" + k, law(team.service()[k]));
            }
        }
    }

    private static void describe(Script.Stop stop, Script.Terms terms, Treatment treatment) {
        treatment
                .next(route(terms.next))
                .whenFull(terms.whenFull)
                .weight(terms.weight)
                .servers(terms.servers);
        if (terms.service != null) {
            treatment.service(law(terms.service));
        }
        if (terms.patience != null) {
            treatment.patience(law(terms.patience)).abandonTo(route(terms.abandonTo));
        }
        if (terms.balksAt != MANY) {
            treatment.balking(IntStream.rangeClosed(0, terms.balksAt)
                    .mapToDouble(n -> n == terms.balksAt ? 1 : 0)
                    .toArray());
        }
        if (!terms.uses.get(0).isEmpty()) {
            treatment.uses(units(terms.uses));
        }
        if (!terms.takes.get(0).isEmpty()) {
            treatment.takes(units(terms.takes));
        }
        terms.givesBack.forEach(resource -> treatment.givesBack("r" + resource));
        if (terms.bulk != stop.bulk) {
            treatment.bulk(terms.bulk[0], terms.bulk[1]);
        }
        if (terms.setup != null) {
            treatment.setup(law(terms.setup));
        }
        if (terms.quantum > 0) {
            treatment.quantum(terms.quantum, terms.overhead);
        }
        if (stop.polls) {
            Polling rule = terms.gated
                    ? Polling.gated()
                    : terms.visitLimit == MANY ? Polling.exhaustive() : Polling.limited(terms.visitLimit);
            treatment.polling(terms.switchover == null ? rule : rule.switchover(law(terms.switchover)));
        }
    }

    private static Law law(Script.Tape tape) {
        return tape.values.length == 1 ? Law.deterministic(tape.values[0]) : Law.trace(tape.values);
    }

    private static Steps steps(Script.Staff staff) {
        Steps first = Steps.startingAt(staff.first);
        return staff.period == 0
                ? first
                : first.then(staff.change, staff.second).repeating(staff.period);
    }

    private static Breakdowns breakdowns(Script.Outage outage) {
        Breakdowns failures = Breakdowns.of(law(outage.up()), law(outage.repair()));
        failures = outage.each() ? failures.eachUnit() : failures;
        failures = outage.finishes() ? failures.finishingJobs() : failures;
        return outage.uses().get(0).isEmpty() ? failures : failures.repairUses(units(outage.uses()), outage.priority());
    }

    private static Units units(List<Map<Integer, Integer>> alternatives) {
        Units all = null;
        for (Map<Integer, Integer> alternative : alternatives) {
            Units units = Units.none();
            for (Map.Entry<Integer, Integer> need : alternative.entrySet()) {
                units = units.and("r" + need.getKey(), need.getValue());
            }
            all = all == null ? units : all.or(units);
        }
        return all;
    }

    private static Route route(Script.Way way) {
        if (way instanceof Script.Go go) {
            return Route.to(stationName(go.station()));
        } else if (way instanceof Script.Become become) {
            return route(become.then()).as("c" + become.kind());
        } else if (way instanceof Script.InTurn turns) {
            return Route.roundRobin(
                    turns.ways().stream().map(ScriptedQueueing::route).toList());
        } else if (way instanceof Script.Fewest fewest) {
            return Route.shortestQueue(stationName(fewest.one()), stationName(fewest.other()));
        } else if (way instanceof Script.IfFewer rule) {
            String first = stationName(rule.station());
            String second = stationName(rule.otherwise());
            int than = rule.than();
            return Route.by(at -> at.number(first) < than ? first : second, first, second);
        }
        Script.Branches fork = (Script.Branches) way;
        return Route.fork(
                fork.ways().stream().map(ScriptedQueueing::route).toList(), route(fork.join()), fork.quorum());
    }
}
