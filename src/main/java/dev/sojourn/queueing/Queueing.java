package dev.sojourn.queueing;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.FormulaMeasures;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.Spelling;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.measure.NetworkFacts;
import dev.sojourn.queueing.internal.measure.NetworkMeasures;
import dev.sojourn.queueing.internal.measure.RegenerationPoints;
import dev.sojourn.queueing.internal.measure.SingleServerMethods;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.ClassSpec;
import dev.sojourn.queueing.internal.spec.GroupSpec;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import dev.sojourn.queueing.internal.spec.SourceSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.Law;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A network of queues. Immutable.
 *
 * <pre>{@code
 * var desk = Queueing.builder()
 *         .station("desk", s -> s.servers(3).service(Law.lognormal(mean(2.5), scv(2))))
 *         .source("desk", Law.exponential(rate(1)))
 *         .build();
 * }</pre>
 *
 * <p>Its measures are named {@code STATION.m}, {@code STATION.CLASS.m}, {@code system.m} and {@code system.CLASS.m}, for
 * m among number, queue, wait, sojourn, utilization, throughput, blocking and abandonment. Observers find the waits and
 * sojourns as {@link dev.sojourn.engine.Samples} of the same names, and every customer's steps in the {@link Journal}.
 *
 * <p>In steady state, numbers and durations have the estimators {@code product}, {@code indirect} and {@code combination},
 * with the formulas of {@link dev.sojourn.estimators.Little}. Their {@code controls} are service means and work variables
 * (Glynn and Iglehart, <i>Simulation methods for queues</i>, section 8). Blocking has those of Srikant and Whitt,
 * <i>Variance reduction in simulations of loss models</i>. With L refusals among A arrivals in time t, at the known rate λ:
 *
 * <ul>
 *   <li>{@code natural} is L / A, {@code simple} is L / (λ t), and {@code time-congestion} is the share of time full;
 *   <li>{@code indirect} is 1 less the mean number of busy servers over the offered load;
 *   <li>{@code combination} is p natural + (1 - p) indirect, with p fitted to the least variance;
 *   <li>{@code linear-natural}, {@code linear-indirect} and {@code grand-combination} subtract fitted multiples of the errors
 *       in the sample arrival rate and service means;
 *   <li>{@code modified-indirect} and {@code modified-combination} put those sample values in place of the known ones.
 * </ul>
 */
public final class Queueing implements Model {
    /**
     * A way that customers of one class can go.
     *
     * @param from a station, or null for a source
     * @param to a station, or {@code exit}
     * @param className the class before the move, or the empty string in a model without classes
     * @param probability the share of those served, or of the source's arrivals; NaN if it depends on the state
     */
    public record Arc(@Nullable String from, String to, String className, double probability) {}

    private final NetworkAnalysis analysis;
    private final SingleServerMethods single;
    private final boolean steadyStart;
    private final FormulaMeasures formulas;

    private Queueing(NetworkAnalysis analysis, boolean steadyStart, FormulaMeasures formulas) {
        this.formulas = formulas;
        this.analysis = analysis;
        this.steadyStart = steadyStart;
        single = new SingleServerMethods(analysis);
    }

    /** Begins a description. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public void build(Simulation sim) {
        DeclaredFacts.of(sim).time = analysis.spec.time();
        NetworkState network = new NetworkState(analysis, sim);
        sim.offer(Journal.NAME, new Journal(network.journal));
        NetworkMeasures.declare(network);
        network.start();
        if (steadyStart) {
            single.start(network);
        }
        sim.describe(() -> {
            NetworkFacts.declare(network);
            single.explain(sim);
        });
        formulas.declare(sim);
        if (!network.isTerminating()) {
            RegenerationPoints.declare(network);
        }
    }

    /** Returns, for a GI/G/1 queue, the methods of {@link dev.sojourn.walk.Walk} under this network's measures. */
    @Override
    public List<Model> shortcuts() {
        return single.shortcuts();
    }

    /**
     * Returns this GI/G/1 queue with runs that begin in steady state, and so need no warm-up. At time 0 a service starts
     * after a wait that is an exact sample (Ensor and Glynn), and those who arrived during that wait are in the queue.
     *
     * @throws IllegalArgumentException unless this is a stable GI/G/1 queue with light-tailed service; the message says why
     */
    public Queueing startedInSteadyState() {
        single.checkStart();
        return new Queueing(analysis, true, formulas);
    }

    @Override
    public String name() {
        return analysis.spec.name();
    }

    /** Returns the stations' names, in the order given. */
    public List<String> stations() {
        return analysis.spec.stations().stream().map(StationSpec::name).toList();
    }

    /** Returns the ways that customers can go, as for a diagram. */
    public List<Arc> arcs() {
        return analysis.flows.arcs();
    }

    /** Returns each resource's name, with the stations that use or take it. */
    public Map<String, List<String>> resources() {
        Map<String, List<String>> users = new LinkedHashMap<>();
        analysis.spec
                .resources()
                .forEach(resource -> users.put(
                        resource.name(),
                        analysis.stations.stream()
                                .filter(station -> station.needs(resource.name()))
                                .map(station -> station.name)
                                .toList()));
        return Collections.unmodifiableMap(users);
    }

    /** Describes the network in full. */
    @Override
    public String toString() {
        return analysis.spec.toString() + formulas + (steadyStart ? "\n  started in steady state" : "");
    }

    /**
     * Collects the parts of a network, in any order. A part that is wrong in itself throws
     * {@link IllegalArgumentException} at once, and parts that do not fit together throw it in {@link #build}.
     */
    public static final class Builder {
        private final Map<String, ClassSpec> classes = new LinkedHashMap<>();
        private final List<SourceSpec> sources = new ArrayList<>();
        private final Map<String, StationSpec> stations = new LinkedHashMap<>();
        private final Map<String, ResourceSpec> resources = new LinkedHashMap<>();
        private final Map<String, GroupSpec> groups = new LinkedHashMap<>();
        private final Map<String, MeasureSpec> extras = new LinkedHashMap<>();
        private final Map<String, String> formulas = new LinkedHashMap<>();
        private String name = "queueing network";
        private Timekeeping time = Timekeeping.NONE;

        private Builder() {}

        /** Gives the unit in which the model's times are counted. Results then show it, and conditions may hold durations such as {@code 20s}. */
        public Builder unit(TimeUnit unit) {
            time = time.withUnit(unit);
            return this;
        }

        /** Gives the time of day at time 0, so that results show the clock. It needs a {@link #unit}. */
        public Builder opens(LocalTime clock) {
            time = time.withOpens(clock);
            return this;
        }

        /** Gives the name that results carry. */
        public Builder name(String text) {
            name = text;
            return this;
        }

        /** Adds a class with priority 0, whose customers come from sources or by a change of class. */
        public Builder openClass(String className) {
            return openClass(className, 0);
        }

        /** Adds an open class with a priority. The larger goes first. */
        public Builder openClass(String className, int priority) {
            return add("class", classes, className, new ClassSpec(className, priority, 0, null));
        }

        /** Adds a class whose customers begin at a station and never leave. Each return there ends a cycle. */
        public Builder closedClass(String className, int population, String start) {
            return closedClass(className, population, start, 0);
        }

        /** Adds a closed class with a priority. The larger goes first. */
        public Builder closedClass(String className, int population, String start, int priority) {
            Limits.check(
                    "customers in closed classes", Checks.atLeast("the population", population, 0), Limits.POPULATION);
            return add("class", classes, className, new ClassSpec(className, priority, population, start));
        }

        /** Adds a station, which the function describes. */
        public Builder station(String stationName, Consumer<Station> description) {
            Limits.checkRoom("stations", stations.size(), Limits.STATIONS);
            Station station = new Station();
            description.accept(station);
            return add("station", stations, place(stationName), station.spec(stationName));
        }

        /** Adds a resource that stations can share, which the function describes. It gets its own busy and utilization. */
        public Builder resource(String resourceName, Consumer<Resource> description) {
            Limits.checkRoom("resources", resources.size(), Limits.RESOURCES);
            Resource resource = new Resource();
            description.accept(resource);
            return add("resource", resources, unreserved(resourceName), resource.spec(resourceName));
        }

        /** Adds arrivals to a station, with gaps from a law. */
        public Builder source(String station, Law gap) {
            return source(station, Arrivals.gaps(gap));
        }

        /** Adds arrivals to a station. */
        public Builder source(String station, Arrivals arrivals) {
            return source(Route.to(station), arrivals);
        }

        /** Adds arrivals that take a route. */
        public Builder source(Route route, Arrivals arrivals) {
            sources.add(new SourceSpec(DescribedRoute.specOf(route), arrivals.process));
            return this;
        }

        /** Adds a group of stations, which gets its own number, sojourn and throughput. */
        public Builder group(String groupName, String... members) {
            return group(groupName, NetworkSpec.UNLIMITED, members);
        }

        /** Adds a group of stations that together hold at most this many customers. */
        public Builder group(String groupName, int capacity, String... members) {
            return group(groupName, capacity, Map.of(), members);
        }

        /**
         * Adds a group of stations that also holds at most so many customers of each class named. A customer counts under the class in which it entered the group.
         *
         * @param capacity for all classes together; {@link Integer#MAX_VALUE} for no limit
         */
        public Builder group(String groupName, int capacity, Map<String, Integer> byClass, String... members) {
            byClass.forEach((className, most) -> Checks.atLeast("the capacity for class '" + className + "'", most, 1));
            Checks.require(members.length > 0, "a group needs at least one station");
            return add(
                    "group",
                    groups,
                    place(groupName),
                    new GroupSpec(
                            groupName,
                            Checks.atLeast("the capacity", capacity, 1),
                            new TreeMap<>(byClass),
                            List.of(members),
                            false));
        }

        /** Makes each task of a fork need a place of its own in a group that has been added. By default they share their customer's. */
        public Builder countTasksIn(String groupName) {
            GroupSpec group = groups.get(groupName);
            if (group == null) {
                throw new IllegalArgumentException(
                        "there is no group '" + groupName + "'. " + Spelling.suggest(groupName, groups.keySet()));
            }
            groups.put(groupName, new GroupSpec(groupName, group.capacity(), group.byClass(), group.stations(), true));
            return this;
        }

        /**
         * Adds a measure: a quantile of a wait or a sojourn, such as {@code desk.wait}; or over time, of a count such as
         * {@code ward.number}, {@code desk.queue} or {@code beds.busy}.
         */
        public Builder quantile(String measure, String of, double p) {
            return quantile(measure, Times.of(of), p);
        }

        /** Adds a measure: a quantile of some waits or sojourns. */
        public Builder quantile(String measure, Times times, double p) {
            return extra(
                    measure, times, MeasureSpec.Statistic.QUANTILE, Checks.fraction("the quantile", p), Double.NaN);
        }

        /** Adds a measure: the share of waits or sojourns above a threshold, or the share of time for which a count is. */
        public Builder above(String measure, String of, double threshold) {
            return above(measure, Times.of(of), threshold);
        }

        /** Adds a measure: the share of some waits or sojourns that are above a threshold. */
        public Builder above(String measure, Times times, double threshold) {
            return extra(
                    measure,
                    times,
                    MeasureSpec.Statistic.ABOVE,
                    Checks.notNegative("the threshold", threshold),
                    Double.NaN);
        }

        /** Adds a measure: the mean of the k-th power of a wait, a sojourn or a count. */
        public Builder moment(String measure, String of, int k) {
            return moment(measure, Times.of(of), k);
        }

        /** Adds a measure: the mean of the k-th power of some waits or sojourns. */
        public Builder moment(String measure, Times times, int k) {
            return extra(measure, times, MeasureSpec.Statistic.MOMENT, Checks.atLeast("the moment", k, 1), Double.NaN);
        }

        /** Adds a measure: the mean of some waits or sojourns. */
        public Builder mean(String measure, Times times) {
            return moment(measure, times, 1);
        }

        /**
         * Adds a measure: the share of all arrivals whose service starts within this time. Those who are refused, balk or give
         * up count against it.
         *
         * @param place a station, a class there such as {@code desk.sales}, or {@code system} for a customer's whole wait
         */
        public Builder serviceLevel(String measure, String place, double within) {
            return extra(
                    measure,
                    Times.of(place),
                    MeasureSpec.Statistic.SERVICE_LEVEL,
                    Checks.notNegative("the time", within),
                    Double.NaN);
        }

        /** The same, but those who give up within the last time count neither way. */
        public Builder serviceLevel(String measure, String place, double within, double ignoreAbandonedWithin) {
            return extra(
                    measure,
                    Times.of(place),
                    MeasureSpec.Statistic.SERVICE_LEVEL,
                    Checks.notNegative("the time", within),
                    Checks.notNegative("the time within which abandonments are ignored", ignoreAbandonedWithin));
        }

        /** Adds a measure that is a formula in the others, such as {@code "60 + 5 * desk.queue"}. */
        public Builder formula(String measure, String formula) {
            FormulaMeasures.add(formulas, measure, formula);
            return this;
        }

        private Builder extra(
                String measure, Times times, MeasureSpec.Statistic statistic, double argument, double ignored) {
            return add("measure", extras, measure, new MeasureSpec(measure, times.spec, statistic, argument, ignored));
        }

        /** Checks that the parts fit together, and returns the network. */
        public Queueing build() {
            NetworkAnalysis analysis = new NetworkAnalysis(new NetworkSpec(
                    name,
                    classes.isEmpty() ? List.of(new ClassSpec("", 0, 0, null)) : List.copyOf(classes.values()),
                    List.copyOf(sources),
                    List.copyOf(stations.values()),
                    List.copyOf(resources.values()),
                    List.copyOf(groups.values()),
                    List.copyOf(extras.values()),
                    time.checked()));
            return new Queueing(
                    analysis, false, FormulaMeasures.of(formulas, new Queueing(analysis, false, FormulaMeasures.NONE)));
        }

        private static String unreserved(String name) {
            Checks.require(
                    !name.equals(RouteSpec.EXIT) && !name.equals(NetworkSpec.SYSTEM),
                    "the name '" + name + "' is reserved. Choose another.");
            return name;
        }

        private String place(String place) {
            Checks.require(
                    !stations.containsKey(place) && !groups.containsKey(place),
                    "there is already a station or group named '" + place + "'. Choose another name.");
            return unreserved(place);
        }

        private <T> Builder add(String what, Map<String, T> parts, String key, T part) {
            Checks.require(!key.isBlank(), "a " + what + " needs a name");
            Checks.require(
                    parts.putIfAbsent(key, part) == null,
                    "there is already a " + what + " named '" + key + "'. Choose another name.");
            return this;
        }
    }
}
