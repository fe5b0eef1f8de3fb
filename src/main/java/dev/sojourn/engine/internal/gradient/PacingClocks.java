package dev.sojourn.engine.internal.gradient;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the clocks that set the pace of a model, such as its arrivals: lone ones that are set all the time. */
public final class PacingClocks {
    private static final int EVENTS = 1024;

    private PacingClocks() {}

    /** Returns the mean reading of each, by name. */
    public static Map<String, Double> of(Model model, EngineSetup setup, long seed, long part) {
        PathRun run = new PathRun(model, setup, seed, part, false);
        List<ClockGroup> steady = new ArrayList<>(run.catalog().line.groups);
        Map<String, Double> means = new LinkedHashMap<>();
        for (int event = 0; event < EVENTS && !steady.isEmpty(); event++) {
            steady.removeIf(f ->
                    f.alone == null || f.alone.state != Timer.LISTED || f.alone.speed != 1 || f.source.usedOtherLaws());
            run.toEvents(event + 1L);
        }
        for (ClockGroup group : steady) {
            Law law = group.source.law;
            if (law != null && law.mean() > 0) {
                means.put(group.name, law.mean());
            }
        }
        return means;
    }
}
