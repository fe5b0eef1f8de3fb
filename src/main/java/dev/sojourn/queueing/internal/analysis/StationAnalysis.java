package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.PoolOrder;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.WhenFull;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.NetworkFault;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;

/** A station with what follows from its place in the network: who comes, what can happen, and what is tallied. */
public final class StationAnalysis implements Serializable {
    public final int index;
    public final String name;
    public final StationSpec spec;
    /** The classes that come here. */
    public final List<ClassService> cares;
    /** The group, or -1. */
    public final int group;
    /** The distinct priorities of those who come here, from the highest. */
    public final int[] priorities;
    /** Whether there can be no room. */
    public final boolean limited;
    /** Whether a customer can have to wait for its first service. */
    public final boolean waits;
    /** Whether a service can be interrupted. */
    public final boolean interrupts;
    /** The stations that this one sends to, and those that send to it. */
    public final Set<Integer> targets = new LinkedHashSet<>();

    public final Set<Integer> feeders = new LinkedHashSet<>();

    /** Whether a customer can be held here after service. */
    public boolean holds;
    /** The classes of which a refused customer can be lost. */
    final BitSet dropped = new BitSet();
    /** The classes for which there can be no room, and those of them that then block. */
    private final BitSet bounded = new BitSet();

    private final BitSet blocking = new BitSet();
    /** Whether a closed class starts here. */
    public boolean starts;
    /** The priority of its completions among simultaneous events. */
    public int precedence;

    /**
     * @param most the most customers that could ever want to be here at once
     * @param mostOf the same for one class
     * @param entrance whether some come here from outside the station's group
     * @param loops whether some come straight back, and keep their place even if their server has left
     */
    StationAnalysis(
            NetworkSpec network,
            int index,
            Collection<ClassService> comers,
            int group,
            long most,
            IntToLongFunction mostOf,
            boolean entrance,
            boolean loops) {
        this.index = index;
        this.group = group;
        spec = network.stations().get(index);
        name = spec.name();
        cares = List.copyOf(comers);
        priorities = cares.stream()
                .map(care -> network.classes().get(care.kind()).priority())
                .distinct()
                .sorted(Comparator.reverseOrder())
                .mapToInt(p -> p)
                .toArray();
        boolean tight = spec.servers().min() + spec.waiting() < (double) most
                || (group >= 0 && entrance && network.groups().get(group).capacity() < most);
        for (ClassService care : cares) {
            String className = network.classes().get(care.kind()).name();
            boolean bound = tight
                    || (group >= 0
                            && entrance
                            && network.groups().get(group).capacityOf(className) < mostOf.applyAsLong(care.kind()));
            bounded.set(care.kind(), bound);
            blocking.set(care.kind(), bound && care.whenFull() == WhenFull.BLOCK);
            dropped.set(
                    care.kind(),
                    spec.retry() == null && (spec.admission() != null || (bound && care.whenFull() == WhenFull.DROP)));
        }
        limited = tight || !bounded.isEmpty();
        boolean choosy = cares.stream()
                .anyMatch(care -> care.servers() > 1
                        || spec.pools().stream()
                                .anyMatch(pool -> pool.lawOf(network.classes()
                                                .get(care.kind())
                                                .name())
                                        == null));
        boolean crowded = spec.servers().min() < (double) most;
        waits = !spec.shares()
                && ((crowded && (spec.waiting() > 0 || (loops && spec.servers().varies())))
                        || spec.breakdowns() != null
                        || choosy);
        boolean preempts = spec.interruptsByRank() || (spec.preemption() != Preemption.NONE && priorities.length > 1);
        interrupts = !spec.shares() && ((preempts && waits) || spec.suspends() || spec.breakdowns() != null);
        check();
        checkPools();
    }

    private void check() {
        BreakdownSpec breakdowns = spec.breakdowns();
        boolean eachServer = breakdowns != null && breakdowns.eachServer();
        boolean weighted = spec.byClass().values().stream().anyMatch(terms -> terms.weight() != 1);
        refuse(
                spec.retry() != null
                        && (spec.whenFull() == WhenFull.BLOCK || any(care -> care.whenFull() == WhenFull.BLOCK)),
                "a refused customer cannot both block and retry. Remove one of the two.");
        refuse(
                spec.isInfinite() && spec.waiting() != NetworkSpec.UNLIMITED,
                "with infinite servers nobody waits. Remove 'waiting', or give a number of servers.");
        refuse(
                eachServer && (spec.isInfinite() || spec.servers().varies()),
                "servers that fail one by one must be a fixed number. Let the whole station fail, or give a number of servers.");
        refuse(
                spec.shares() && spec.preemption() != Preemption.NONE,
                "under processor sharing nobody is interrupted. Remove 'preemption'.");
        refuse(
                spec.shares() && any(ClassService::abandons),
                "under processor sharing nobody waits, so patience never runs. Remove 'patience'.");
        refuse(
                weighted && !spec.shares(),
                "weights belong to processor sharing. Give the discipline 'ps', or remove them.");
        refuse(
                weighted && spec.servers().max() > 1,
                "weighted sharing needs a single server. Give one server a higher speed instead.");
        refuse(
                spec.common().abandonTo() != null
                        && spec.common().patience() == null
                        && spec.byClass().values().stream().allMatch(terms -> terms.patience() == null),
                "nobody gives up here, so 'abandon-to' is never taken. Add 'patience'.");
    }

    private void checkPools() {
        refuse(
                spec.speedsAtStart() && spec.shares(),
                "under processor sharing all have one speed. Give 'speeds' instead of 'speeds-at-start'.");
        if (!spec.isPooled()) {
            refuse(
                    spec.byClass().values().stream().anyMatch(terms -> terms.servers() > 1),
                    "a customer can take several servers only from pools. Put the servers in a pool.");
            refuse(spec.poolOrder() != PoolOrder.FIXED, "there are no pools to order. Remove 'pool-order'.");
            return;
        }
        refuse(
                spec.common().service() != null
                        || spec.byClass().values().stream().anyMatch(terms -> terms.service() != null),
                "the pools give the service times. Move 'service' into them.");
        refuse(
                spec.discipline() != Discipline.FCFS || spec.ranking() != null || spec.preemption() != Preemption.NONE,
                "pools serve by priority and then order of arrival, and never interrupt. Remove 'discipline' and 'preemption'.");
        refuse(
                spec.breakdowns() != null || !spec.speeds().isEmpty(),
                "the servers of pools neither fail nor change speed. Remove 'breakdowns' and the speeds.");
    }

    private void refuse(boolean condition, String message) {
        if (condition) {
            throw new NetworkFault(NetworkFault.Part.STATION, name, message);
        }
    }

    public boolean any(Predicate<ClassService> test) {
        for (ClassService care : cares) {
            if (test.test(care)) {
                return true;
            }
        }
        return false;
    }

    public boolean blocks() {
        return !blocking.isEmpty();
    }

    public boolean blocks(int kind) {
        return blocking.get(kind);
    }

    boolean drops(int kind) {
        return dropped.get(kind);
    }

    private boolean refuses(ClassService care) {
        return bounded.get(care.kind()) || spec.admission() != null;
    }

    public boolean refuses() {
        return limited || spec.admission() != null;
    }

    /** Whether every customer of the class that comes here joins, if perhaps later. */
    public boolean admitsAll(ClassService care) {
        return !drops(care.kind()) && !care.balks();
    }

    /** Whether a customer can be passed over for as long as others keep coming. */
    public boolean passesOver() {
        boolean fair = spec.ranking() == null
                && !any(care -> care.servers() > 1)
                && (spec.discipline() == Discipline.FCFS || spec.discipline() == Discipline.SIRO);
        return (waits || interrupts) && (!fair || priorities.length > 1);
    }

    public boolean abandons(ClassService care) {
        return waits && care.abandons();
    }

    /** Whether every customer of the class that comes here is served. */
    public boolean servesAll(ClassService care) {
        return admitsAll(care) && !abandons(care);
    }

    /** Whether a served customer keeps a server busy for just its service time. */
    public boolean conservesWork() {
        return spec.speeds().isEmpty()
                && !spec.isPooled()
                && (!interrupts || spec.preemption() == Preemption.NONE || spec.preemption() == Preemption.RESUME);
    }

    /** Whether every visit takes no time at all. */
    public boolean isTimeless() {
        return !any(care -> care.service().mean() > 0)
                && !holds
                && !spec.servers().varies()
                && spec.breakdowns() == null;
    }

    /** Whether {@link PlainStation} can run it. */
    public boolean isPlain() {
        return cares.size() == 1
                && !spec.isPooled()
                && !any(care -> care.balks() || care.abandons())
                && spec.discipline() == Discipline.FCFS
                && spec.ranking() == null
                && spec.admission() == null
                && spec.retry() == null
                && spec.breakdowns() == null
                && spec.speeds().isEmpty()
                && !spec.servers().varies()
                && !holds
                && !blocks()
                && group < 0
                && !isTimeless();
    }

    /** The tallies that can move for these classes. */
    Set<Tallies.Entry> entries(List<ClassService> some, boolean whole) {
        boolean timed = !isTimeless();
        boolean refuses = some.stream().anyMatch(this::refuses);
        boolean balks = some.stream().anyMatch(ClassService::balks);
        boolean abandons = some.stream().anyMatch(this::abandons);
        Map<Tallies.Entry, Boolean> wanted = new EnumMap<>(Tallies.Entry.class);
        wanted.put(Tallies.Entry.QUEUE, timed && (waits || interrupts));
        wanted.put(Tallies.Entry.BUSY, timed && (!spec.shares() || !spec.isInfinite()));
        wanted.put(Tallies.Entry.NUMBER, timed && spec.shares());
        wanted.put(Tallies.Entry.BLOCKED, holds);
        wanted.put(Tallies.Entry.ORBIT, refuses && spec.retry() != null);
        wanted.put(Tallies.Entry.WAIT, timed && waits);
        wanted.put(Tallies.Entry.SOJOURN, timed);
        wanted.put(Tallies.Entry.ARRIVALS, refuses || balks || abandons);
        wanted.put(Tallies.Entry.REFUSED, refuses);
        wanted.put(Tallies.Entry.BALKED, balks);
        wanted.put(Tallies.Entry.ABANDONED, abandons);
        wanted.put(Tallies.Entry.SERVED, !timed || holds || abandons);
        wanted.put(Tallies.Entry.FULL, whole && timed && hasFixedRoom());
        wanted.put(Tallies.Entry.DUTY, whole && spec.servers().varies());
        wanted.put(
                Tallies.Entry.OVERTIME,
                whole && spec.servers().varies() && !spec.shares() && (holds || !spec.suspends()));
        wanted.put(Tallies.Entry.DOWN, whole && spec.breakdowns() != null);
        wanted.values().removeIf(want -> !want || some.isEmpty());
        return wanted.isEmpty() ? EnumSet.noneOf(Tallies.Entry.class) : EnumSet.copyOf(wanted.keySet());
    }

    /** Whether an arrival is lost just when a fixed number are present. */
    public boolean hasFixedRoom() {
        return limited
                && !blocks()
                && spec.retry() == null
                && spec.admission() == null
                && group < 0
                && !spec.servers().varies()
                && !any(ClassService::balks);
    }
}
