package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.WhenFull;
import dev.sojourn.queueing.internal.spec.GroupSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A station with what follows from its place in the network: who comes, what can happen, and which properties hold. */
public final class StationAnalysis implements Serializable {
    /**
     * What the routes say about a station.
     *
     * @param group its group, or -1
     * @param most the most customers that could ever want to be here at once
     * @param mostOf the same for one class
     * @param entrance whether some come here from outside the station's group
     * @param loops whether some come straight back, and keep their place even if their server has left
     */
    record Surroundings(int group, long most, IntToLongFunction mostOf, boolean entrance, boolean loops) {}

    public final int index;
    public final String name;
    public final StationSpec spec;
    /** The classes that come here. */
    public final List<ClassService> classes;
    /** The group, or -1. */
    public final int group;
    /** The distinct priorities of those who come here, from the highest. */
    public final int[] priorities;
    /** Whether there can be no room. */
    public final boolean limited;
    /** Whether {@code waiting} limits the queue itself, as the servers do not say how many can be in service. */
    public final boolean limitsQueue;
    /** Whether a customer can have to wait for its first service. */
    public final boolean waits;
    /** Whether another job, a shift or a breakdown can take away what a job in service holds. */
    public final boolean preemptible;
    /** Whether a service can be interrupted, also by the end of a turn. */
    public final boolean interrupts;

    /** The stations that this one sends to, and those that send to it. */
    public final Set<Integer> targets = new LinkedHashSet<>();

    public final Set<Integer> feeders = new LinkedHashSet<>();
    /** Whether a customer can be held here after service. */
    public boolean holds;
    /** Whether a route leads from here to a station that blocks, if only those who come from elsewhere. */
    public boolean feedsBlocking;

    /** Whether one that should block can come with no server to hold, and so be lost. */
    public boolean losesUnheld;
    /** Whether a route from here reads who waits here, so that it must be chosen before the next service starts. */
    boolean readsOwnLine;

    /** Whether a closed class starts here. */
    public boolean starts;
    /** The priority of its completions among simultaneous events. */
    public int precedence;

    /** The classes of which a refused customer can be lost. */
    final BitSet dropped = new BitSet();
    /** The classes for which there can be no room, and those of them that then block. */
    private final BitSet bounded = new BitSet();

    private final BitSet blocking = new BitSet();
    /** The resources of the network that a service here can use. */
    private final List<ResourceSpec> used;

    private final Set<Feature> features = EnumSet.noneOf(Feature.class);
    private final Set<Property> properties = EnumSet.noneOf(Property.class);

    StationAnalysis(NetworkSpec network, int index, Collection<ClassService> comers, Surroundings around) {
        this.index = index;
        group = around.group;
        spec = network.stations().get(index);
        name = spec.name();
        classes = List.copyOf(comers);
        priorities = classes.stream()
                .map(ClassService::priority)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .mapToInt(p -> p)
                .toArray();
        used = network.resources().stream()
                .filter(resource -> any(visit -> visit.uses().resources().contains(resource.name())))
                .toList();
        limitsQueue = any(visit -> visit.bulk() != null || (spec.isInfinite() && visit.needsResources()));
        limited = bound(network, around);
        waits = canWait(network, around);
        boolean preempts = !spec.isInfinite()
                && (spec.interruptsByRank() || (spec.preemption() != Preemption.NONE && priorities.length > 1));
        int top = used.isEmpty() ? 0 : network.highestPriority();
        preemptible = (!spec.shares()
                        && ((preempts && waits) || spec.ownResources().stream().anyMatch(ResourceSpec::interrupts)))
                || used.stream()
                        .anyMatch(resource -> resource.interrupts()
                                || (resource.preemption() != Preemption.NONE
                                        && priorities[priorities.length - 1] < top));
        interrupts = preemptible || any(visit -> visit.quantum() != null);
    }

    /** Finds the classes for which there can be no room, and says whether there can be none at all. */
    private boolean bound(NetworkSpec network, Surroundings around) {
        GroupSpec entered = group >= 0 && around.entrance ? network.groups().get(group) : null;
        boolean tight = (limitsQueue ? 0 : spec.fewestServers()) + spec.waiting() < (double) around.most
                || (entered != null && entered.capacity() < around.most);
        for (ClassService visit : classes) {
            boolean bound = tight
                    || (entered != null
                            && entered.capacityOf(visit.className()) < around.mostOf.applyAsLong(visit.kind()));
            bounded.set(visit.kind(), bound);
            blocking.set(visit.kind(), bound && visit.whenFull() == WhenFull.BLOCK);
            dropped.set(
                    visit.kind(),
                    spec.retry() == null
                            && (spec.admission() != null || (bound && visit.whenFull() != WhenFull.BLOCK)));
        }
        return tight || !bounded.isEmpty();
    }

    private boolean canWait(NetworkSpec network, Surroundings around) {
        boolean displaces = any(visit -> visit.whenFull() == WhenFull.DISPLACE);
        boolean rationed = network.resources().stream()
                .filter(resource -> !resource.isInfinite() || resource.breakdowns() != null)
                .anyMatch(resource -> used.contains(resource)
                        || any(visit -> visit.takes().resources().contains(resource.name())));
        boolean losesUnits =
                used.stream().anyMatch(resource -> resource.interrupts() || resource.preemption() != Preemption.NONE);
        if (rationed && (!spec.isInfinite() || spec.waiting() > 0 || around.loops || displaces || losesUnits)) {
            return true;
        }
        boolean choosy = any(visit ->
                visit.servers() > 1 || spec.pools().stream().anyMatch(pool -> pool.lawOf(visit.className()) == null));
        boolean delayed = any(visit -> visit.bulk() != null || visit.setup() != null || visit.polling() != null);
        boolean crowded = spec.fewestServers() < (double) around.most
                && (spec.waiting() > 0 || ((around.loops || displaces) && spec.hasShifts()));
        return !spec.shares() && (crowded || spec.hasBreakdowns() || choosy || delayed);
    }

    /** Works out the features and properties, once the network has said who is held and who is lost. */
    void compose() {
        features.addAll(Feature.of(this));
        properties.addAll(EnumSet.allOf(Property.class));
        features.forEach(feature -> properties.retainAll(feature.keeps));
        StationChecks.check(this);
    }

    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    public boolean has(Property property) {
        return properties.contains(property);
    }

    /** The name of a feature that costs the station a property which it lacks. */
    public String spoiler(Property property) {
        return StationChecks.label(features.stream()
                .filter(feature -> !feature.keeps.contains(property))
                .findFirst()
                .orElseThrow());
    }

    public boolean any(Predicate<ClassService> test) {
        return classes.stream().anyMatch(test);
    }

    /** Whether an interruption can treat the work by this rule, which is the station's or that of a resource. */
    public boolean mayLoseWork(Preemption rule) {
        return preemptible
                && (spec.preemption() == rule || used.stream().anyMatch(resource -> resource.preemption() == rule));
    }

    /** Its servers and pools, and the resources that a service here can use. */
    public List<ResourceSpec> units() {
        return Stream.concat(spec.ownResources().stream(), used.stream()).toList();
    }

    /** Whether a service here can use or take the resource. */
    public boolean needs(String resource) {
        return any(visit -> visit.uses().resources().contains(resource)
                || visit.takes().resources().contains(resource));
    }

    /** Whether some resource that is used here lets a higher priority interrupt. */
    public boolean usesPreemptive() {
        return used.stream().anyMatch(resource -> resource.preemption() != Preemption.NONE);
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

    boolean refuses(ClassService visit) {
        return bounded.get(visit.kind()) || spec.admission() != null;
    }

    public boolean refuses() {
        return limited || spec.admission() != null;
    }

    public boolean canBeDisplaced(ClassService visit) {
        return any(other -> other.whenFull() == WhenFull.DISPLACE
                && bounded.get(other.kind())
                && other.priority() > visit.priority());
    }

    /** Whether every customer of the class that comes here joins, if perhaps later. */
    public boolean admitsAll(ClassService visit) {
        return !drops(visit.kind()) && !visit.balks();
    }

    public boolean abandons(ClassService visit) {
        return waits && visit.abandons();
    }

    /** Whether every customer of the class that comes here is served. */
    public boolean servesAll(ClassService visit) {
        return admitsAll(visit) && !abandons(visit) && !(has(Feature.DISPLACEMENT) && canBeDisplaced(visit));
    }

    /** Whether a customer can be passed over for as long as others keep coming. */
    public boolean passesOver() {
        return (waits || interrupts || has(Feature.DISPLACEMENT)) && !has(Property.FAIR);
    }

    /** Whether every visit takes no time at all. */
    public boolean isTimeless() {
        return has(Property.PROMPT) && !any(ClassService::works);
    }

    /** Whether the simpler and faster of the two implementations can run it. */
    public boolean runsPlain() {
        return has(Property.PLAIN) && !classes.isEmpty() && !isTimeless() && !readsOwnLine;
    }

    /** Whether it is one line of one class before fixed servers, first come first served. */
    public boolean isPlain() {
        return runsPlain() && classes.size() == 1;
    }

    /** Whether an arrival is lost just when a fixed number are present. */
    public boolean hasFixedRoom() {
        return limited && has(Property.FIXED_ROOM);
    }

    /** The laws from which a class's service times can come. */
    public List<Law> services(ClassService visit) {
        return spec.isPooled()
                ? spec.pools().stream()
                        .flatMap(pool -> Cases.of(pool.lawOf(visit.className())).stream())
                        .toList()
                : Cases.of(visit.service());
    }
}
