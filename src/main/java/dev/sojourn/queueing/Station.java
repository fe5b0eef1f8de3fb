package dev.sojourn.queueing;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.PoolSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.Law;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Describes a station while a network is built. By default it has one server and unlimited waiting, serves in order of
 * priority and then of arrival, and sends its customers to the exit.
 */
public final class Station {
    private final Treatment common = new Treatment();
    private final Map<String, Treatment> byClass = new LinkedHashMap<>();
    private final Map<String, PoolSpec> pools = new LinkedHashMap<>();
    private @Nullable Steps servers;
    private PoolOrder poolOrder = PoolOrder.FIXED;
    private boolean speedsAtStart;
    private int waiting = NetworkSpec.UNLIMITED;
    private WhenFull whenFull = WhenFull.DROP;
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
        for (int i = 0; i < shifts.count(); i++) {
            double count = shifts.value(i);
            Checks.require(count == Math.rint(count), "servers must be a whole number, but is " + NumberText.of(count));
        }
        Checks.require(shifts.max() > 0, "no server is ever on duty. Give some step one or more.");
        Limits.check("servers", (long) shifts.max(), Limits.SERVERS);
        servers = shifts.min() == shifts.max() ? Steps.startingAt(shifts.max()) : shifts;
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
        Limits.check("pools", pools.size() + 1L, Limits.POOLS);
        Pool pool = new Pool();
        description.accept(pool);
        pools.put(name, pool.team(name));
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
        whenFull = rule;
        return this;
    }

    /** Makes the refused try again after this delay, as often as it takes. */
    public Station retry(Law delay) {
        Checks.require(
                delay.mean() > 0, "every retry delay is 0, so time does not advance. Give the delay a positive mean.");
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
        return failing(new BreakdownSpec(up, repair, false));
    }

    /** Makes each server fail on its own. The time up runs whether or not it is busy. */
    public Station serverBreakdowns(Law up, Law repair) {
        return failing(new BreakdownSpec(up, repair, true));
    }

    private Station failing(BreakdownSpec next) {
        Checks.positive("the mean time up", next.up().mean());
        breakdowns = next;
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

    /** Treats one class differently. */
    public Station forClass(String className, Consumer<Treatment> description) {
        description.accept(byClass.computeIfAbsent(className, key -> new Treatment()));
        return this;
    }

    Treatment common() {
        return common;
    }

    StationSpec facility(String name) {
        Map<String, ClassTerms> terms = new LinkedHashMap<>();
        byClass.forEach((className, treatment) -> terms.put(className, treatment.terms()));
        int pooled = pools.values().stream().mapToInt(PoolSpec::servers).sum();
        Limits.check("servers", pooled, Limits.SERVERS);
        Checks.require(
                servers == null || pools.isEmpty(), "the pools give the servers. Remove the station's 'servers'.");
        return new StationSpec(
                name,
                servers != null ? servers : Steps.startingAt(Math.max(1, pooled)),
                shiftEnd,
                waiting,
                whenFull,
                retry,
                admission,
                discipline,
                ranking,
                preemption,
                breakdowns,
                speeds,
                speedsAtStart,
                List.copyOf(pools.values()),
                poolOrder,
                common.terms(),
                terms);
    }
}
