package dev.sojourn.engine.internal;

import dev.sojourn.engine.Model;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the clocks that set the pace of a model, such as its arrivals: lone ones that are set all the time. */
public final class Pace {
    private static final int EVENTS = 1024;

    private Pace() {}

    /** Returns the mean reading of each, by name. */
    public static Map<String, Double> of(Model model, Setup setup, long seed, long part) {
        Run run = new Run(model, setup, seed, part, false);
        List<Family> steady = new ArrayList<>(run.catalog().line.families);
        Map<String, Double> means = new LinkedHashMap<>();
        for (int event = 0; event < EVENTS && !steady.isEmpty(); event++) {
            steady.removeIf(f ->
                    f.alone == null || f.alone.state != Timer.LISTED || f.alone.speed != 1 || f.source.usedOtherLaws());
            run.toEvents(event + 1L);
        }
        for (Family family : steady) {
            Law law = family.source.law;
            if (law != null && law.mean() > 0) {
                means.put(family.name, law.mean());
            }
        }
        return means;
    }
}
