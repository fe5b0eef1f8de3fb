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
    private final Map<String, Integer> groups = new HashMap<>();

    public NameIndex(NetworkSpec spec) {
        Checks.require(!spec.stations().isEmpty(), "the network has no stations. Add one.");
        spec.stations().forEach(station -> stations.put(station.name(), stations.size()));
        spec.classes().forEach(kind -> kinds.put(kind.name(), kinds.size()));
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
                Stream.concat(Stream.of(station.common()), station.byClass().values().stream())
                        .forEach(terms -> {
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

    private static void within(NetworkFault.Part part, String name, Runnable checks) {
        try {
            checks.run();
        } catch (IllegalArgumentException e) {
            throw new NetworkFault(part, name, String.valueOf(e.getMessage()));
        }
    }

    private void check(@Nullable RouteSpec route) {
        if (route instanceof RouteSpec.To to && !to.station().equals(RouteSpec.EXIT)) {
            station(to.station());
        } else if (route instanceof RouteSpec.Chance split) {
            split.routes().forEach(this::check);
        } else if (route instanceof RouteSpec.Switch change) {
            kind(change.className());
            check(change.then());
        } else if (route instanceof RouteSpec.RoundRobin turns) {
            turns.routes().forEach(this::check);
        } else if (route instanceof RouteSpec.Shortest shortest) {
            shortest.among().forEach(this::station);
        } else if (route instanceof RouteSpec.Quickest quickest) {
            quickest.among().forEach(this::station);
        } else if (route instanceof RouteSpec.Ruled rule) {
            rule.among().forEach(name -> check(new RouteSpec.To(name)));
        } else if (route instanceof RouteSpec.Fork fork) {
            fork.branches().forEach(this::check);
            check(fork.join());
        }
    }

    public int station(String name) {
        return number("station", stations, name);
    }

    public int kind(String name) {
        return number("class", kinds, name);
    }

    public int kindOf(SourceSpec source) {
        String name = source.arrivals().className();
        Checks.require(
                name != null || kinds.size() == 1, "the model has several classes. Give the source one of them.");
        return name == null ? 0 : kind(name);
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
