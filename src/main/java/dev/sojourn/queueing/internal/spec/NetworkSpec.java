package dev.sojourn.queueing.internal.spec;

import dev.sojourn.internal.Timekeeping;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network as the user described it. */
public record NetworkSpec(
        String name,
        List<ClassSpec> classes,
        List<SourceSpec> sources,
        List<StationSpec> stations,
        List<ResourceSpec> resources,
        List<GroupSpec> groups,
        List<MeasureSpec> extras,
        Timekeeping time)
        implements Serializable {
    public static final int UNLIMITED = Integer.MAX_VALUE;
    public static final String SYSTEM = "system";

    /** The stations' servers, their pools, and the network's resources. */
    public Stream<ResourceSpec> allUnits() {
        return Stream.concat(stations.stream().flatMap(station -> station.ownResources().stream()), resources.stream());
    }

    /** The highest priority with which anybody, a repair included, can claim a resource. */
    public int highestPriority() {
        IntStream repairs = allUnits()
                .filter(units -> !units.repairUses().isEmpty())
                .mapToInt(units -> Objects.requireNonNull(units.breakdowns()).priority());
        return IntStream.concat(classes.stream().mapToInt(ClassSpec::priority), repairs)
                .max()
                .orElseThrow();
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("queueing network '" + name + "'");
        for (List<?> parts : List.of(classes, sources, stations, resources, groups, extras)) {
            parts.forEach(part -> text.append("\n  ").append(part));
        }
        return text.append(time).toString();
    }
}
