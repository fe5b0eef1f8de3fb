package dev.sojourn.queueing.internal.analysis;

import static dev.sojourn.queueing.internal.analysis.Feature.BLOCKING;
import static dev.sojourn.queueing.internal.analysis.Feature.BULK;
import static dev.sojourn.queueing.internal.analysis.Feature.DISPLACEMENT;
import static dev.sojourn.queueing.internal.analysis.Feature.ORDER_RULE;
import static dev.sojourn.queueing.internal.analysis.Feature.POLLING;
import static dev.sojourn.queueing.internal.analysis.Feature.POOLS;
import static dev.sojourn.queueing.internal.analysis.Feature.PREEMPTION;
import static dev.sojourn.queueing.internal.analysis.Feature.QUANTUM;
import static dev.sojourn.queueing.internal.analysis.Feature.RANDOM_ORDER;
import static dev.sojourn.queueing.internal.analysis.Feature.RANKED_ORDER;
import static dev.sojourn.queueing.internal.analysis.Feature.RETRIAL;
import static dev.sojourn.queueing.internal.analysis.Feature.SETUP;
import static dev.sojourn.queueing.internal.analysis.Feature.SHARING;
import static dev.sojourn.queueing.internal.analysis.Feature.SPEEDS_AT_START;
import static dev.sojourn.queueing.internal.analysis.Feature.TAKES;

import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.PoolOrder;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.NetworkFault;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.internal.Cases;
import java.util.List;
import java.util.Locale;

/** Refuses a station whose pieces do not go together, with the reason. */
public final class StationChecks {
    /** A feature that goes with none of the others. */
    public record Conflict(Feature feature, List<Feature> others, String reason, String remedy) {}

    /** Every pair of features that is refused. The manual's table is made from this list. */
    public static final List<Conflict> CONFLICTS = List.of(
            new Conflict(
                    BLOCKING,
                    List.of(RETRIAL),
                    "a refused customer cannot both block and retry",
                    "Remove one of the two."),
            new Conflict(
                    SHARING,
                    List.of(PREEMPTION),
                    "under processor sharing nobody is interrupted",
                    "Remove 'preemption'."),
            new Conflict(
                    SHARING,
                    List.of(SPEEDS_AT_START),
                    "under processor sharing all have one speed",
                    "Give 'speeds' instead of 'speeds-at-start'."),
            new Conflict(
                    SHARING,
                    List.of(POOLS, POLLING, BULK, SETUP, QUANTUM),
                    "under processor sharing no job has a server or a turn of its own",
                    "Choose another discipline."),
            new Conflict(
                    POLLING,
                    List.of(PREEMPTION, RANDOM_ORDER, RANKED_ORDER, ORDER_RULE, BULK, QUANTUM),
                    "a polling server serves a class one whole job at a time, in order of arrival",
                    "Remove one of the two."),
            new Conflict(
                    POLLING,
                    List.of(POOLS, SETUP),
                    "polling has one server, whose set-up is the switchover",
                    "Remove one of the two."),
            new Conflict(
                    TAKES,
                    List.of(POLLING, BULK),
                    "a customer who waits for its units would hold up the others",
                    "Take them at a station before this one."),
            new Conflict(
                    QUANTUM,
                    List.of(RANDOM_ORDER, RANKED_ORDER, ORDER_RULE, BULK),
                    "a round robin takes single jobs in turn",
                    "Remove one of the two."),
            new Conflict(
                    POOLS,
                    List.of(SETUP, QUANTUM),
                    "a set-up or a turn would belong to one pool, but a job can change pools",
                    "Give the station 'servers'."),
            new Conflict(
                    BULK,
                    List.of(SETUP, DISPLACEMENT),
                    "a batch cannot lose a member once it has its server",
                    "Remove one of the two; a set-up can be part of the service time."));

    private final StationAnalysis station;
    private final StationSpec spec;

    private StationChecks(StationAnalysis station) {
        this.station = station;
        spec = station.spec;
    }

    static void check(StationAnalysis station) {
        StationChecks checks = new StationChecks(station);
        checks.conflicts();
        checks.room();
        checks.sharing();
        checks.pools();
        checks.polling();
        checks.conditions();
    }

    private void conditions() {
        boolean conditional = station.any(visit -> visit.service() instanceof Cases
                || spec.pools().stream().anyMatch(pool -> pool.lawOf(visit.className()) instanceof Cases));
        refuse(
                conditional && (spec.discipline() == Discipline.SEPT || spec.discipline() == Discipline.LEPT),
                "a service time with conditions has no expected value to order by. Choose another discipline.");
        refuse(
                conditional && spec.isPooled() && (station.preemptible || spec.ranksByWork()),
                "work that is interrupted or ranked is compared between pools by their mean times, which a law with conditions"
                        + " lacks. Give the station 'servers' or resources.");
    }

    /** A feature as the manual names it. */
    public static String label(Feature feature) {
        return feature.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private void conflicts() {
        for (Conflict conflict : CONFLICTS) {
            for (Feature other : station.has(conflict.feature) ? conflict.others : List.<Feature>of()) {
                refuse(
                        station.has(other),
                        label(conflict.feature) + " does not go with " + label(other) + ": " + conflict.reason + ". "
                                + conflict.remedy);
            }
        }
    }

    private void room() {
        refuse(
                spec.isInfinite()
                        && !station.limitsQueue
                        && spec.waiting() != NetworkSpec.UNLIMITED
                        && spec.terms()
                                .allMatch(
                                        terms -> terms.uses() == null && terms.takes() == null && terms.bulk() == null),
                "with infinite servers nobody waits. Remove 'waiting', or give a number of servers.");
        refuse(
                station.limitsQueue && spec.waiting() == 0 && station.blocks(),
                "a blocked customer needs a place in the line, and there is none. Give 'waiting' 1 or more, or let the station before take the units.");
        for (ClassService visit : station.classes) {
            ClassTerms.Bulk bulk = visit.bulk();
            refuse(
                    bulk != null && bulk.min() > spec.waiting(),
                    "there are fewer places to wait than the least size of a batch, so none could start. Raise 'waiting', or lower 'min'.");
        }
        refuse(
                spec.ownResources().stream()
                        .anyMatch(set -> set.failsByUnit()
                                && (set.isInfinite() || set.units().varies())),
                "servers that fail one by one must be a fixed number. Let the whole station fail, or give a number of servers.");
        refuse(
                spec.common().abandonTo() != null && spec.terms().allMatch(terms -> terms.patience() == null),
                "nobody gives up here, so 'abandon-to' is never taken. Add 'patience'.");
    }

    private void sharing() {
        boolean weighted = spec.terms().anyMatch(terms -> terms.weight() != 1);
        BreakdownSpec breakdowns = spec.servers().breakdowns();
        refuse(
                spec.shares() && station.any(ClassService::abandons) && !station.any(ClassService::needsResources),
                "under processor sharing nobody waits, so patience never runs. Remove 'patience'.");
        refuse(
                spec.shares() && breakdowns != null && breakdowns.finishes(),
                "under processor sharing a server has no job in hand to finish. Remove 'when-down'.");
        refuse(
                weighted && !spec.shares(),
                "weights belong to processor sharing. Give the discipline 'ps', or remove them.");
        refuse(
                weighted && spec.mostServers() > 1,
                "weighted sharing needs a single server. Give one server a higher speed instead.");
    }

    private void pools() {
        refuse(
                !spec.isPooled() && spec.terms().anyMatch(terms -> terms.servers() > 1),
                "a customer can take several servers only from pools. Put the servers in a pool.");
        refuse(
                !spec.isPooled() && spec.poolOrder() != PoolOrder.FIXED,
                "there are no pools to order. Remove 'pool-order'.");
        refuse(
                spec.isPooled() && spec.terms().anyMatch(terms -> terms.service() != null),
                "the pools give the service times. Move 'service' into them.");
        refuse(
                station.has(BULK) && station.has(Feature.SEVERAL_SERVERS),
                "a batch takes one server. Remove 'servers' from the class, or let it use a resource.");
    }

    private void polling() {
        if (station.has(POLLING)) {
            refuse(spec.mostServers() > 1, "polling needs a single server. Remove 'servers'.");
            for (ClassService visit : station.classes) {
                refuse(
                        visit.polling() == null,
                        "the polling server would never visit class '" + visit.className()
                                + "'. Give the station 'polling', or every class that comes here.");
            }
        }
    }

    private void refuse(boolean condition, String message) {
        if (condition) {
            throw new NetworkFault(NetworkFault.Part.STATION, station.name, message);
        }
    }
}
