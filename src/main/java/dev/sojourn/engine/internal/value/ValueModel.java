package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.formula.Formula;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A model's way to find the value functions of its measures, once a pilot run has shown its means.
 *
 * @param origin what they come from, in words
 * @param given whether a user gave it, so that it is tried on a small model too
 * @param setupWork about how many events could be run in the time that it takes to find one
 */
public record ValueModel(String origin, boolean given, ToDoubleFunction<Catalog> setupWork, Planner planner) {
    /** Makes the controls. */
    public interface Planner {
        /** Returns the controls for these measures, or null if the model yields none. */
        @Nullable
        ValuePlan plan(PilotPath pilot, List<Formula> measures);
    }
}
