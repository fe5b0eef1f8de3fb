package dev.sojourn.queueing.internal.spec;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The numbers of the stations, classes and groups. Making it checks every name that the description uses. */
public final class NameIndex implements Serializable {
    private final Map<String, Integer> stations = new LinkedHashMap<>();
    private final Map<String, Integer> kinds = new LinkedHashMap<>();
    private final Map<String, Integer> resources = new LinkedHashMap<>();
    private final Map<String, Integer> groups = new HashMap<>();
    /** The number of routes of each round robin whose turn has a name. */
    private final Map<String, Integer> turns = new HashMap<>();

    public NameIndex(NetworkSpec spec) {
        Checks.require(!spec.stations().isEmpty(), "the network has no stations. Add one.");
        spec.stations().forEach(station -> stations.put(station.name(), stations.size()));
        spec.classes().forEach(kind -> kinds.put(kind.name(), kinds.size()));
        spec.resources().forEach(resource -> resources.put(resource.name(), resources.size()));
        for (ResourceSpec resource : spec.resources()) {
            within(NetworkFault.Part.RESOURCE, resource.name(), () -> check(spec, resource));
        }
        for (ClassSpec kind : spec.classes()) {
            String start = kind.start();
            if (start != null) {
                within(NetworkFault.Part.CLASS, kind.name(), () -> station(start));
            }
        }
        for (int s = 0; s < spec.sources().size(); s++) {
            SourceSpec source = spec.sources().get(s);
            within(NetworkFault.Part.SOURCE, Integer.toString(s + 1), () -> {
                check(source.to());
                ClassSpec kind = spec.classes().get(kindOf(source));
                Checks.require(
                        kind.start() == null,
                        "class '" + kind.name() + "' is closed, so it has no arrivals. Give the source an open class.");
            });
        }
        for (StationSpec station : spec.stations()) {
            within(NetworkFault.Part.STATION, station.name(), () -> {
                station.byClass().keySet().forEach(this::kind);
                for (PoolSpec pool : station.pools()) {
                    pool.byClass().keySet().forEach(this::kind);
                    Checks.require(
                            !kinds.containsKey(pool.name()),
                            "a pool and a class are both named '" + pool.name()
                                    + "', so their measures would be too. Rename one.");
                }
                station.ownResources().forEach(units -> check(spec, units.repairUses(), UnitsSpec.NONE));
                station.terms().forEach(terms -> {
                    check(
                            spec,
                            orNone(terms.uses(), station.common().uses()),
                            orNone(terms.takes(), station.common().takes()));
                    Stream.ofNullable(terms.givesBack()).flatMap(List::stream).forEach(this::resource);
                    check(terms.next());
                    check(terms.abandonTo());
                });
            });
        }
        for (int g = 0; g < spec.groups().size(); g++) {
            int group = g;
            within(NetworkFault.Part.GROUP, spec.groups().get(g).name(), () -> {
                spec.groups().get(group).byClass().keySet().forEach(this::kind);
                for (String member : spec.groups().get(group).stations()) {
                    station(member);
                    Checks.require(
                            groups.put(member, group) == null,
                            "station '" + member + "' is already in a group. List each station once.");
                }
            });
        }
    }

    /** Runs checks, and reports a fault as that of a part. */
    public static void within(NetworkFault.Part part, String name, Runnable checks) {
        try {
            checks.run();
        } catch (IllegalArgumentException e) {
            NetworkFault fault = new NetworkFault(part, name, String.valueOf(e.getMessage()));
            fault.initCause(e);
            throw fault;
        }
    }

    private void check(NetworkSpec spec, ResourceSpec resource) {
        // A station with infinite servers that never fail has none of a resource's measures, so it may share the name.
        Integer namesake = stations.get(resource.name());
        StationSpec station = namesake == null ? null : spec.stations().get(namesake);
        Checks.require(
                station == null || (station.isInfinite() && !station.hasBreakdowns()),
                "a station with servers of its own has this name too, so their measures would clash. Rename one.");
        Checks.require(
                !resource.failsByUnit()
                        || !(resource.isInfinite() || resource.units().varies()),
                "units that fail one by one must be a fixed number. Let the whole resource fail, or give a number of units.");
        check(spec, resource.repairUses(), UnitsSpec.NONE);
    }

    private static UnitsSpec orNone(@Nullable UnitsSpec own, @Nullable UnitsSpec common) {
        return own != null ? own : common != null ? common : UnitsSpec.NONE;
    }

    /** Checks that the resources exist, and that they could ever meet one of the alternatives. */
    private void check(NetworkSpec spec, UnitsSpec uses, UnitsSpec takes) {
        String shortage = null;
        boolean possible = false;
        for (Map<String, Integer> used : uses.alternatives()) {
            for (Map<String, Integer> taken : takes.alternatives()) {
                Map<String, Integer> all = new LinkedHashMap<>(used);
                taken.forEach((name, count) -> all.merge(name, count, Integer::sum));
                boolean fits = true;
                for (Map.Entry<String, Integer> need : all.entrySet()) {
                    int most = spec.resources().get(resource(need.getKey())).most();
                    if (need.getValue() > most) {
                        fits = false;
                        shortage = need.getValue() + " units of '" + need.getKey()
                                + "' are needed at once, but there are never more than " + most;
                    }
                }
                possible |= fits;
            }
        }
        Checks.require(possible, shortage + ". Add units, or ask for fewer.");
    }

    private void check(@Nullable RouteSpec route) {
        if (route instanceof RouteSpec.To to && !to.station().equals(RouteSpec.EXIT)) {
            station(to.station());

        } else if (route instanceof RouteSpec.Switch change) {
            kind(change.className());

        } else if (route instanceof RouteSpec.RoundRobin robin) {

            int length = robin.routes().size();
            Checks.require(
                    robin.turnName() == null || turns.computeIfAbsent(robin.turnName(), name -> length) == length,
                    "the round robins that share the turn '" + robin.turnName()
                            + "' differ in length. Give each as many routes.");
        } else if (route instanceof RouteSpec.Shortest shortest) {
            shortest.among().forEach(this::station);
        } else if (route instanceof RouteSpec.Quickest quickest) {
            quickest.among().forEach(this::station);
        } else if (route instanceof RouteSpec.Ruled rule) {
            rule.among().forEach(name -> check(new RouteSpec.To(name)));
        }
        if (route != null) {
            route.routes().forEach(this::check);
        }
    }

    public int station(String name) {
        return number("station", stations, name);
    }

    public int kind(String name) {
        return number("class", kinds, name);
    }

    public int resource(String name) {
        return number("resource", resources, name);
    }

    /** The class in which a source's customers set out. It need not be given if their route always chooses one. */
    public int kindOf(SourceSpec source) {
        String name = source.arrivals().className();
        name = name != null ? name : chosenBy(source.to());
        Checks.require(
                name != null || kinds.size() == 1, "the model has several classes. Give the source one of them.");
        return name == null ? 0 : kind(name);
    }

    /** One of the classes that a route chooses, or null if it can leave the class as it is. */
    private static @Nullable String chosenBy(RouteSpec route) {
        List<RouteSpec> ways = route instanceof RouteSpec.Fork ? List.of() : route.routes();
        if (route instanceof RouteSpec.Switch change) {
            String later = chosenBy(change.then());
            return later != null ? later : change.className();
        }
        return ways.isEmpty() || ways.stream().anyMatch(way -> chosenBy(way) == null) ? null : chosenBy(ways.get(0));
    }

    /** The group of a station, or -1. */
    public int groupOf(String station) {
        return groups.getOrDefault(station, -1);
    }

    private static int number(String what, Map<String, Integer> known, String name) {
        Integer number = known.get(name);
        if (number == null) {
            List<String> names =
                    known.keySet().stream().filter(key -> !key.isEmpty()).toList();
            throw new IllegalArgumentException(
                    "there is no " + what + " '" + name + "'. " + Spelling.suggest(name, names));
        }
        return number;
    }
}
