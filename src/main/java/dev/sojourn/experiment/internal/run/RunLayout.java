package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.control.ControlKinds;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.plan.DrawnLaw;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What every part of a run simulates, and how its columns are read.
 *
 * @param measures formulas in the columns of the arms' models
 *
 * @param whyNoControls why there are no martingale controls, or null if there are
 * @param laws those that the models draw from
 */
public record RunLayout(
        List<Arm> arms,
        List<ModelColumns> models,
        Map<String, DeclaredMeasure> measures,

        @Nullable String whyNoControls,
        List<DrawnLaw> laws) {
    /** The same columns, without the cost of martingale controls. */
    public RunLayout withoutControls(String why) {
        return keeping(null, why);
    }

    /** The same columns, with only some kinds of controls. */
    RunLayout keeping(ControlKinds kinds) {
        return keeping(kinds, null);
    }

    private RunLayout keeping(@Nullable ControlKinds kinds, @Nullable String why) {
        UnaryOperator<EngineSetup> change = setup -> setup.withControls(
                kinds == null || setup.controls() == null
                        ? null
                        : setup.controls().keeping(kinds));
        return new RunLayout(
                arms.stream().map(arm -> arm.with(change)).toList(),
                models.stream().map(model -> model.keeping(kinds)).toList(),
                measures,
                why,
                laws);
    }

    /** Says whether every model keeps both kinds of controls. */
    boolean hasBothKinds() {
        return models.stream()
                .allMatch(model -> model.kept() != null && model.kept().kinds() == ControlKinds.BOTH);
    }

    /** The counted work of an event with the controls, where one without takes 1. */
    double cost() {
        return models.stream()
                .mapToDouble(model -> model.kept() == null ? 1 : model.kept().cost())
                .average()
                .orElse(1);
    }

    public DeclaredMeasure measure(String name) {
        return Objects.requireNonNull(measures.get(name), name);
    }
}
