package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.internal.Checks;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The regeneration point of a model, found by going on with its pilot run.
 *
 * @param state the Markov state, or null for the model's own condition
 * @param cycle the mean number of events in a cycle
 */
record RegenerationPoint(@Nullable Long state, double cycle, String description) {
    private static final int CYCLES = 30;
    private static final String REFUSED = "regenerative analysis does not apply: ";

    /** @throws IllegalArgumentException if there is no valid point, or it comes too seldom */
    static RegenerationPoint find(PilotRun pilot, Options options, WorkMeter meter) {
        PathRun run = pilot.run;
        DeclaredFacts facts = run.catalog().facts;
        String notMarkov = run.whyNotMarkov();
        var code = notMarkov == null ? facts.state : null;
        Checks.require(facts.period == 0, REFUSED + "the model varies with the time");
        Checks.require(
                facts.regeneration != null || code != null,
                REFUSED
                        + facts.refusals.getOrDefault(
                                "regenerative",
                                facts.state == null ? "the model declares no regeneration point" : notMarkov));
        double work =
                options.events > 0 ? (double) options.events : options.time > 0 ? options.time * pilot.rate() : 1 << 26;
        long allowance = (long) Math.min(1 << 22, work / 8);
        long events = run.events();
        double time = run.now();
        RegenerationPoint found = facts.regeneration == null
                ? null
                : measure(run, null, facts.regeneration, code == null ? allowance : allowance / 8);
        if (found == null && code != null) {
            Map<Long, Integer> visits = new LinkedHashMap<>();
            for (long i = 0; i < Math.min(1 << 16, allowance / 4) && run.toEvents(run.events() + 1); i++) {
                visits.merge(code.getAsLong(), 1, Integer::sum);
            }
            long state = visits.isEmpty()
                    ? 0
                    : Collections.max(visits.entrySet(), Map.Entry.comparingByValue())
                            .getKey();
            found = measure(run, state, "a return to the pilot's most frequent state", allowance / 2);
        }
        meter.count(run.events() - events, run.now() - time, 0);
        if (found == null) {
            throw new IllegalArgumentException(REFUSED + "there were fewer than " + CYCLES + " cycles in "
                    + (run.events() - events) + " events of a pilot run, which is too few. Use batch means.");
        }
        return found;
    }

    private static @Nullable RegenerationPoint measure(
            PathRun run, @Nullable Long state, String description, long allowance) {
        long start = run.events();
        int cycles = 0;
        OptionalLong sought = state == null ? OptionalLong.empty() : OptionalLong.of(state);
        while (cycles < 10 * CYCLES && run.toRegeneration(sought, start + allowance)) {
            cycles++;
        }
        return cycles < CYCLES
                ? null
                : new RegenerationPoint(state, (double) (run.events() - start) / cycles, description);
    }
}
