package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.experiment.internal.part.Arm;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What every part of a run simulates, and how its columns are read.
 *
 * @param measures formulas in the columns of the arms' models
 * @param cost the counted work of an event with the controls
 * @param whyNoControls why there are no martingale controls, or null if there are
 * @param otherStart whether every second part starts elsewhere
 */
public record RunLayout(
        List<Arm> arms,
        List<ModelColumns> models,
        Map<String, DeclaredMeasure> measures,
        double cost,
        @Nullable String whyNoControls,
        boolean otherStart) {
    /** The same columns, without the cost of martingale controls. */
    public RunLayout withoutControls(String why) {
        return new RunLayout(arms.stream().map(Arm::withoutControls).toList(), models, measures, 1, why, otherStart);
    }

    public DeclaredMeasure measure(String name) {
        return Objects.requireNonNull(measures.get(name), name);
    }
}
