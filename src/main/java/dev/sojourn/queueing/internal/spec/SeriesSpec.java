package dev.sojourn.queueing.internal.spec;

import dev.sojourn.queueing.Outcome;
import java.io.Serializable;
import java.util.List;

/**
 * The values that an added measure is about.
 *
 * @param of the name of a wait, a sojourn or a count; for a service level, that of a station, a class there or the system
 * @param outcomes none for all
 * @param across none for the whole time
 */
public record SeriesSpec(String of, List<Outcome> outcomes, List<String> across) implements Serializable {
    public static SeriesSpec all(String of) {
        return new SeriesSpec(of, List.of(), List.of());
    }

    public boolean isWhole() {
        return outcomes.isEmpty() && across.isEmpty();
    }

    public boolean isTime() {
        return of.endsWith(".wait") || of.endsWith(".sojourn");
    }
}
