package dev.sojourn.experiment.internal.part;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.split.SharedObjects;
import dev.sojourn.engine.internal.split.SplitPath;
import dev.sojourn.engine.internal.split.Thresholds;
import dev.sojourn.internal.Lazy;
import java.util.function.UnaryOperator;

/** A model whose paths split at these thresholds. */
public record SplittingArm(
        Model model, EngineSetup setup, Thresholds thresholds, int tallies, Lazy<SharedObjects> shared) implements Arm {
    public SplittingArm(Model model, EngineSetup setup, Thresholds thresholds, int tallies) {
        this(model, setup, thresholds, tallies, new Lazy<>(() -> new SharedObjects(model, setup)));
    }

    @Override
    public SplitPath open(long seed, long index) {
        return new SplitPath(model, setup, seed, index, thresholds, shared.get());
    }

    public SplittingArm at(Thresholds next) {
        return new SplittingArm(model, setup, next, tallies, shared);
    }

    @Override
    public int offset() {
        return 0;
    }

    @Override
    public int span() {
        return tallies;
    }

    @Override
    public Arm with(UnaryOperator<EngineSetup> change) {
        return new SplittingArm(model, change.apply(setup), thresholds, tallies, shared);
    }
}
