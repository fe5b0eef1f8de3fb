package dev.sojourn.queueing;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.PoolSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Describes a station while a network is built. By default it has one server and unlimited waiting, serves in order of
 * priority and then of arrival, and sends its customers to the exit. One that uses or takes
 * resources has infinite servers by default.
 */
public final class Station {
    private final Treatment common = new Treatment();
    private final Map<String, Treatment> byClass = new LinkedHashMap<>();
    private final Map<String, Pool> pools = new LinkedHashMap<>();
    private @Nullable Steps servers;
    private PoolOrder poolOrder = PoolOrder.FIXED;
    private boolean speedsAtStart;
    private int waiting = NetworkSpec.UNLIMITED;

    private Discipline discipline = Discipline.FCFS;
    private @Nullable Ranking ranking;
    private Preemption preemption = Preemption.NONE;
    private ShiftEnd shiftEnd = ShiftEnd.FINISH;
    private @Nullable BreakdownSpec breakdowns;
    private List<Double> speeds = List.of();
    private @Nullable Law retry;
    private @Nullable Admission admission;

    Station() {}

    /** Gives the number of servers. */
    public Station servers(int count) {
        return servers(Steps.startingAt(Checks.atLeast("servers", count, 1)));
    }

    /** Gives the number of servers on duty over time, which may fall to 0. */
    public Station servers(Steps shifts) {
        servers = ResourceSpec.checked("server", shifts);
        return this;
    }

    /** Gives every customer a server of its own. */
    public Station infiniteServers() {
        servers = Steps.startingAt(NetworkSpec.UNLIMITED);
        return this;
    }

    /** Adds a pool of servers with skills and service times of its own. Pools take the place of {@code servers} and {@code service}. */
    public Station pool(String name, Consumer<Pool> description) {
        Checks.require(!name.isBlank(), "a pool needs a name");
        Checks.require(!pools.containsKey(name), "there is already a pool named '" + name + "'. Choose another name.");
        Limits.checkRoom("pools", pools.size(), Limits.POOLS);
        Pool pool = new Pool();
        description.accept(pool);
        pool.check(name);
        pools.put(name, pool);
        return this;
    }

    /** Says in which order a customer tries the pools. The default is the order in which they were added. */
    public Station poolOrder(PoolOrder order) {
        poolOrder = order;
        return this;
    }

    /** Says what a busy server does when its shift ends. The default is to finish. */
    public Station shiftEnd(ShiftEnd rule) {
        shiftEnd = rule;
        return this;
    }

    /** Limits the places beyond the servers. */
    public Station waiting(int places) {
        waiting = Checks.atLeast("waiting", places, 0);
        return this;
    }

    /** Says what becomes of a customer for whom this station, or its group, has no room. */
    public Station whenFull(WhenFull rule) {
        common.whenFull(rule);
        return this;
    }

    /** Makes the refused try again after this delay, as often as it takes. */
    public Station retry(Law delay) {
        Checks.require(
                Cases.leastMean(delay) > 0,
                "every retry delay is 0, so time does not advance. Give the delay a positive mean.");
        retry = delay;
        return this;
    }

    /** Lets a user's rule refuse customers. */
    public Station admission(Admission rule) {
        admission = rule;
        return this;
    }

    /** Gives the order of service within a priority. */
    public Station discipline(Discipline order) {
        discipline = order;
        ranking = null;
        return this;
    }

    /** Gives a user's order of service within a priority. */
    public Station discipline(Ranking order) {
        discipline = Discipline.FCFS;
        ranking = order;
        return this;
    }

    /** Lets a higher priority interrupt service, and says what becomes of interrupted work. */
    public Station preemption(Preemption rule) {
        preemption = rule;
        return this;
    }

    /** Makes all servers fail together. The time up runs whether or not they are busy. */
    public Station breakdowns(Law up, Law repair) {
        return breakdowns(Breakdowns.of(up, repair));
    }

    /** Makes each server fail on its own. The time up runs whether or not it is busy. */
    public Station serverBreakdowns(Law up, Law repair) {
        return breakdowns(Breakdowns.of(up, repair).eachUnit());
    }

    /** Makes the servers fail in any of the ways that {@link Breakdowns} can describe. */
    public Station breakdowns(Breakdowns failures) {
        breakdowns = failures.spec;
        return this;
    }

    /** Gives the speed of each server with 1, 2, 3, ... customers present. The last holds for more. */
    public Station speeds(double... byNumber) {
        Checks.require(byNumber.length > 0, "speeds needs at least one number");
        speeds = Arrays.stream(byNumber)
                .map(speed -> Checks.positive("a speed", speed))
                .boxed()
                .toList();
        speedsAtStart = false;
        return this;
    }

    /** As {@link #speeds}, but each service keeps the speed for the number present when it starts or resumes. */
    public Station speedsAtStart(double... byNumber) {
        speeds(byNumber);
        speedsAtStart = true;
        return this;
    }

    /** Gives the law of the service time. */
    public Station service(Law law) {
        common.service(law);
        return this;
    }

    /** Gives how long a customer waits for its service to start before it gives up. */
    public Station patience(Law law) {
        common.patience(law);
        return this;
    }

    /** Gives the station that follows service. */
    public Station next(String station) {
        return next(Route.to(station));
    }

    /** Gives the route that follows service. */
    public Station next(Route route) {
        common.next(route);
        return this;
    }

    /** Gives the route of those who give up. By default they leave. */
    public Station abandonTo(Route route) {
        common.abandonTo(route);
        return this;
    }

    /** Gives the chance of leaving at once on finding 0, 1, 2, ... customers present. The last holds for more. */
    public Station balking(double... probabilities) {
        common.balking(probabilities);
        return this;
    }

    /** Makes each service wait for these units of the network's resources, and hold them until the customer leaves. */
    public Station uses(Units units) {
        common.uses(units);
        return this;
    }

    /** Makes each customer wait for these units, and keep them until a station gives them back or it leaves the system. */
    public Station takes(Units units) {
        common.takes(units);
        return this;
    }

    /** Makes each customer give back, after its service, all that it has taken of these resources. */
    public Station givesBack(String... resources) {
        common.givesBack(resources);
        return this;
    }

    /** Serves up to {@code max} customers together, in one service that starts once {@code min} wait. */
    public Station bulk(int min, int max) {
        common.bulk(min, max);
        return this;
    }

    /** Gives the time that a server needs before its first service after an idle spell. */
    public Station setup(Law law) {
        common.setup(law);
        return this;
    }

    /** Makes the single server visit the classes in turn, by this rule. */
    public Station polling(Polling rule) {
        common.polling(rule);
        return this;
    }

    /** Serves in turns of this much work, each of which also costs the overhead. A job that is not done goes to the back. */
    public Station quantum(double length, double overhead) {
        common.quantum(length, overhead);
        return this;
    }

    /** Treats one class differently. */
    public Station forClass(String className, Consumer<Treatment> description) {
        description.accept(byClass.computeIfAbsent(className, key -> new Treatment()));
        return this;
    }

    StationSpec spec(String name) {
        Map<String, ClassTerms> terms = new LinkedHashMap<>();
        byClass.forEach((className, treatment) -> terms.put(className, treatment.terms()));
        Checks.require(
                servers == null || pools.isEmpty(), "the pools give the servers. Remove the station's 'servers'.");
        List<ClassTerms> all = Stream.concat(Stream.of(common.terms()), terms.values().stream())
                .toList();
        boolean unstaffed = !pools.isEmpty()
                || (all.stream().anyMatch(each -> each.uses() != null || each.takes() != null)
                        && all.stream().allMatch(each -> each.polling() == null));
        Steps units = servers != null ? servers : Steps.startingAt(unstaffed ? NetworkSpec.UNLIMITED : 1);
        ResourceSpec own = new ResourceSpec(name, units, shiftEnd, preemption, breakdowns);
        List<PoolSpec> teams = pools.entrySet().stream()
                .map(pool -> pool.getValue().spec(pool.getKey(), own))
                .toList();
        Limits.check(
                "servers",
                teams.stream().mapToLong(pool -> pool.servers().most()).sum(),
                Limits.SERVERS);
        return new StationSpec(
                name,
                teams.isEmpty() || !own.failsByUnit() ? own : new ResourceSpec(name, units, shiftEnd, preemption, null),
                waiting,
                retry,
                admission,
                discipline,
                ranking,
                speeds,
                speedsAtStart,
                teams,
                poolOrder,
                common.terms(),
                terms);
    }
}
