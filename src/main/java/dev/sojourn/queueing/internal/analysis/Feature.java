package dev.sojourn.queueing.internal.analysis;

import static dev.sojourn.queueing.internal.analysis.Property.BACKLOG;
import static dev.sojourn.queueing.internal.analysis.Property.CONSERVING;
import static dev.sojourn.queueing.internal.analysis.Property.FAIR;
import static dev.sojourn.queueing.internal.analysis.Property.FIXED_ROOM;
import static dev.sojourn.queueing.internal.analysis.Property.LITTLE;
import static dev.sojourn.queueing.internal.analysis.Property.LOAD;
import static dev.sojourn.queueing.internal.analysis.Property.MARKOV;
import static dev.sojourn.queueing.internal.analysis.Property.PLAIN;
import static dev.sojourn.queueing.internal.analysis.Property.PROMPT;
import static dev.sojourn.queueing.internal.analysis.Property.REGENERATIVE;
import static dev.sojourn.queueing.internal.analysis.Property.TALLIED;

import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.internal.Cases;
import java.util.EnumSet;
import java.util.Set;

/**
 * The pieces of which a station is composed. Each lists the properties that it keeps, and any that it does not list is
 * lost. The estimators, the facts and the choice of an implementation read only those properties.
 */
public enum Feature {
    // Admission: who joins.
    ROOM(PLAIN, CONSERVING, LITTLE, FAIR, REGENERATIVE, MARKOV, FIXED_ROOM, TALLIED, PROMPT, LOAD),
    GROUP(CONSERVING, LITTLE, FAIR, REGENERATIVE, MARKOV, PROMPT, BACKLOG, LOAD),
    BALKING(CONSERVING, LITTLE, FAIR, REGENERATIVE, MARKOV, PROMPT, BACKLOG, LOAD),
    ADMISSION_RULE(CONSERVING, LITTLE, FAIR, PROMPT, LOAD),
    BLOCKING(CONSERVING, LITTLE, FAIR, REGENERATIVE, TALLIED, PROMPT, LOAD),
    /** Its customers can be held after service, as a later station blocks. */
    HOLDING(CONSERVING, LITTLE, FAIR, REGENERATIVE, FIXED_ROOM, TALLIED, BACKLOG, LOAD),
    RETRIAL(CONSERVING, LITTLE, FAIR, REGENERATIVE, MARKOV, TALLIED, PROMPT, BACKLOG, LOAD),
    DISPLACEMENT(LITTLE, REGENERATIVE, TALLIED, PROMPT, LOAD),

    // The waiting line: who is next.
    CLASSES(PLAIN, CONSERVING, LITTLE, FAIR, REGENERATIVE, MARKOV, FIXED_ROOM, TALLIED, PROMPT, BACKLOG, LOAD),
    /** Several classes wait in one priority, so that their order matters. */
    MIXED_LINE(PLAIN, CONSERVING, LITTLE, FAIR, REGENERATIVE, FIXED_ROOM, TALLIED, PROMPT, BACKLOG, LOAD),
    PRIORITIES(PLAIN, CONSERVING, LITTLE, REGENERATIVE, MARKOV, FIXED_ROOM, TALLIED, PROMPT, BACKLOG, LOAD),
    PATIENCE(CONSERVING, LITTLE, FAIR, REGENERATIVE, MARKOV, FIXED_ROOM, TALLIED, PROMPT, BACKLOG, LOAD),
    RANDOM_ORDER(CONSERVING, LITTLE, FAIR, REGENERATIVE, MARKOV, FIXED_ROOM, TALLIED, PROMPT, BACKLOG, LOAD),
    /** Last come first served, or an order by work. */
    RANKED_ORDER(CONSERVING, LITTLE, REGENERATIVE, MARKOV, FIXED_ROOM, TALLIED, PROMPT, BACKLOG, LOAD),
    ORDER_RULE(CONSERVING, LITTLE, FIXED_ROOM, PROMPT, BACKLOG, LOAD),
    POLLING(CONSERVING, LITTLE, FIXED_ROOM, LOAD),

    // Allocation: what a job holds.
    SHIFTS(CONSERVING, LITTLE, FAIR, TALLIED, BACKLOG, LOAD),
    BREAKDOWNS(CONSERVING, LITTLE, FAIR, REGENERATIVE, MARKOV, FIXED_ROOM, TALLIED, LOAD),
    /** A repair waits for the job in hand, or for resources. */
    DELAYED_REPAIR(CONSERVING, LITTLE, FAIR, REGENERATIVE, FIXED_ROOM, LOAD),
    PREEMPTION(PLAIN, CONSERVING, LITTLE, FAIR, REGENERATIVE, MARKOV, FIXED_ROOM, TALLIED, PROMPT, BACKLOG, LOAD),
    /** A service can be interrupted, whatever the cause. */
    INTERRUPTION(CONSERVING, FAIR, REGENERATIVE, MARKOV, FIXED_ROOM, TALLIED, PROMPT, LOAD),
    /** The interrupted wait among others from whom they differ: they do not give up, or are of another class. */
    MIXED_INTERRUPTION(CONSERVING, FAIR, REGENERATIVE, FIXED_ROOM, TALLIED, PROMPT, LOAD),
    /** An interrupted service starts again. */
    LOST_WORK(FAIR, REGENERATIVE, MARKOV, FIXED_ROOM, TALLIED, PROMPT, LOAD),
    POOLS(LITTLE, FAIR, REGENERATIVE, FIXED_ROOM, TALLIED, PROMPT, LOAD),
    SEVERAL_SERVERS(LITTLE, REGENERATIVE, FIXED_ROOM, TALLIED, PROMPT, LOAD),
    USES(CONSERVING, LITTLE, REGENERATIVE, LOAD),
    TAKES(CONSERVING, LITTLE, REGENERATIVE, LOAD),
    GIVES_BACK(CONSERVING, LITTLE, FAIR, REGENERATIVE, FIXED_ROOM, PROMPT, BACKLOG, LOAD),

    // Service: how the work is done.
    SPEEDS(LITTLE, FAIR, REGENERATIVE, MARKOV, FIXED_ROOM, PROMPT, LOAD),
    SPEEDS_AT_START(LITTLE, FAIR, REGENERATIVE, FIXED_ROOM, PROMPT, LOAD),
    SHARING(CONSERVING, LITTLE, FAIR, REGENERATIVE, MARKOV, FIXED_ROOM, TALLIED, PROMPT, LOAD),
    BULK(LITTLE, REGENERATIVE, LOAD),
    SETUP(CONSERVING, LITTLE, FAIR, REGENERATIVE, FIXED_ROOM, BACKLOG, LOAD),
    QUANTUM(FAIR, REGENERATIVE, FIXED_ROOM, LOAD),
    /** One of its laws has conditions. */
    CONDITIONAL_LAW(LITTLE, FAIR, FIXED_ROOM, PROMPT, LOAD);

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    public final Set<Property> keeps;

    Feature(Property... keeps) {
        this.keeps = Set.of(keeps);
    }

    /** The features of a station whose place in the network is known. */
    static Set<Feature> of(StationAnalysis station) {
        Set<Feature> found = EnumSet.allOf(Feature.class);
        found.removeIf(feature -> !feature.isAt(station));
        return found;
    }

    private boolean isAt(StationAnalysis station) {
        StationSpec spec = station.spec;
        boolean queues = station.waits || station.interrupts;
        return switch (this) {
            case ROOM -> station.limited;
            case GROUP -> station.group >= 0;
            case BALKING -> station.any(ClassService::balks);
            case ADMISSION_RULE -> spec.admission() != null;
            case BLOCKING -> station.blocks();
            case HOLDING -> station.holds;
            case RETRIAL -> spec.retry() != null;
            case DISPLACEMENT -> station.any(station::canBeDisplaced);
            case CLASSES -> station.classes.size() != 1;
            case MIXED_LINE -> queues && station.priorities.length < station.classes.size();
            case PRIORITIES -> queues && station.priorities.length > 1;
            case PATIENCE -> station.any(ClassService::abandons);
            case RANDOM_ORDER -> spec.discipline() == Discipline.SIRO;
            case RANKED_ORDER -> spec.ranking() == null && !spec.isInOrder() && spec.discipline() != Discipline.SIRO;
            case ORDER_RULE -> spec.ranking() != null;
            case POLLING -> spec.terms().anyMatch(terms -> terms.polling() != null);
            case SHIFTS -> spec.hasShifts();
            case BREAKDOWNS -> spec.hasBreakdowns();
            case DELAYED_REPAIR ->
                spec.ownResources().stream()
                        .map(ResourceSpec::breakdowns)
                        .anyMatch(failures -> failures != null
                                && (failures.finishes() || !failures.uses().isEmpty()));
            case PREEMPTION -> spec.preemption() != Preemption.NONE;
            case INTERRUPTION -> station.interrupts;
            case MIXED_INTERRUPTION ->
                station.interrupts && (PATIENCE.isAt(station) || (spec.hasBreakdowns() && station.classes.size() > 1));
            case LOST_WORK -> station.mayLoseWork(Preemption.RESTART) || station.mayLoseWork(Preemption.RESAMPLE);
            case POOLS -> spec.isPooled();
            case SEVERAL_SERVERS -> station.any(visit -> visit.servers() > 1);
            case USES -> station.any(visit -> !visit.uses().isEmpty());
            case TAKES -> station.any(visit -> !visit.takes().isEmpty());
            case GIVES_BACK -> station.any(visit -> !visit.givesBack().isEmpty());
            case SPEEDS -> !spec.speeds().isEmpty();
            case SPEEDS_AT_START -> spec.speedsAtStart();
            case SHARING -> spec.shares();
            case BULK -> station.any(visit -> visit.bulk() != null);
            case SETUP -> station.any(visit -> visit.setup() != null);
            case QUANTUM -> station.any(visit -> visit.quantum() != null);
            case CONDITIONAL_LAW ->
                spec.customersLaws().anyMatch(Cases.class::isInstance)
                        || station.units().stream().anyMatch(ResourceSpec::failsByCases)
                        || station.any(visit ->
                                visit.polling() != null && visit.polling().switchover() instanceof Cases);
        };
    }
}
