package dev.sojourn.queueing.internal.spec;

import java.io.Serializable;
import java.util.List;

/** A network as the user described it. */
public record NetworkSpec(
        String name,
        List<ClassSpec> classes,
        List<SourceSpec> sources,
        List<StationSpec> stations,
        List<GroupSpec> groups,
        List<MeasureSpec> extras)
        implements Serializable {
    public static final int UNLIMITED = Integer.MAX_VALUE;
    public static final String SYSTEM = "system";

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("queueing network '" + name + "'");
        for (List<?> parts : List.of(classes, sources, stations, groups, extras)) {
            parts.forEach(part -> text.append("\n  ").append(part));
        }
        return text.toString();
    }
}
