package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The counts of a network by name, which conditions can read, and whose distribution over time can be measured. */
public final class NetworkCounts implements Serializable {
    /** What is counted. */
    public enum Kind {
        NUMBER,
        QUEUE,
        BUSY,
        ORBIT,
        /** Those on duty and in order. Only a condition can read this and the next two. */
        SERVERS,
        UNITS,
        FREE;

        public boolean isLevel() {
            return compareTo(SERVERS) < 0;
        }
    }

    /** Where it is counted. */
    public enum Place {
        STATION,
        POOL,
        RESOURCE,
        GROUP,
        SYSTEM
    }

    /**
     * One count.
     *
     * @param index the number of the station, resource or group
     * @param part the class or the pool, or -1 for the whole
     */
    public record Counted(Kind kind, Place place, int index, int part) implements Serializable {}

    public final Map<String, Counted> byName = new LinkedHashMap<>();

    NetworkCounts(NetworkAnalysis analysis) {
        NetworkSpec spec = analysis.spec;
        for (int s = 0; s < spec.stations().size(); s++) {
            StationSpec station = spec.stations().get(s);
            add(station.name(), Place.STATION, s, -1, Kind.NUMBER, Kind.QUEUE, Kind.BUSY, Kind.ORBIT, Kind.SERVERS);
            for (int kind :
                    analysis.hasClasses() ? analysis.flows.classes.get(s).keySet() : Set.<Integer>of()) {
                add(
                        TallyLayout.name(analysis, station.name(), kind),
                        Place.STATION,
                        s,
                        kind,
                        Kind.NUMBER,
                        Kind.QUEUE,
                        Kind.BUSY,
                        Kind.ORBIT);
            }
            for (int p = 0;
                    p < station.pools().size() && !analysis.flows.classes.get(s).isEmpty();
                    p++) {
                add(station.pools().get(p).servers().name(), Place.POOL, s, p, Kind.BUSY, Kind.SERVERS, Kind.FREE);
            }
        }
        for (int r = 0; r < spec.resources().size(); r++) {
            add(spec.resources().get(r).name(), Place.RESOURCE, r, -1, Kind.BUSY, Kind.UNITS, Kind.FREE);
        }
        for (int g = 0; g < spec.groups().size(); g++) {
            add(spec.groups().get(g).name(), Place.GROUP, g, -1, Kind.NUMBER);
        }
        add(NetworkSpec.SYSTEM, Place.SYSTEM, 0, -1, Kind.NUMBER, Kind.QUEUE);
        for (int kind : analysis.hasClasses() ? analysis.origins : Set.<Integer>of()) {
            add(TallyLayout.name(analysis, NetworkSpec.SYSTEM, kind), Place.SYSTEM, 0, kind, Kind.NUMBER);
            if (!analysis.flows.switches) {
                add(TallyLayout.name(analysis, NetworkSpec.SYSTEM, kind), Place.SYSTEM, 0, kind, Kind.QUEUE);
            }
        }
        for (int kind : analysis.nominalClasses) {
            add(TallyLayout.name(analysis, NetworkSpec.SYSTEM, kind), Place.SYSTEM, 0, kind, Kind.NUMBER);
        }
    }

    private void add(String subject, Place place, int index, int part, Kind... kinds) {
        for (Kind kind : kinds) {
            byName.put(subject + "." + kind.name().toLowerCase(Locale.ROOT), new Counted(kind, place, index, part));
        }
    }

    public Counted get(String name) {
        return Objects.requireNonNull(byName.get(name), name);
    }
}
