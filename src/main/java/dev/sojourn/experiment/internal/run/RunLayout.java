package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.plan.DrawnLaw;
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
 * @param laws those that the models draw from
 */
public record RunLayout(
        List<Arm> arms,
        List<ModelColumns> models,
        Map<String, DeclaredMeasure> measures,
        double cost,
        @Nullable String whyNoControls,
        List<DrawnLaw> laws) {
    /** The same columns, without the cost of martingale controls. */
    public RunLayout withoutControls(String why) {
        return new RunLayout(
                arms.stream()
                        .map(arm -> arm.with(setup -> setup.withControls(null)))
                        .toList(),
                models,
                measures,
                1,
                why,
                laws);
    }

    public DeclaredMeasure measure(String name) {
        return Objects.requireNonNull(measures.get(name), name);
    }
}
