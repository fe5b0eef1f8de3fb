package dev.sojourn.engine.internal.control;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.value.ValuePlan;
import org.jspecify.annotations.Nullable;

/** Keeps the sums of a run's {@link RunControls}. */
public final class ControlKeeper {
    private final RunControls controls;
    private final @Nullable ControlSums fitted;
    private final ValuePlan.@Nullable Sums valued;
    private int untilRefresh = 1;

    public ControlKeeper(RunControls controls, Catalog catalog) {
        this.controls = controls;
        fitted = controls.fitted() == null ? null : new ControlSums(controls.fitted(), catalog);
        valued = controls.valued() == null ? null : controls.valued().open(catalog);
    }

    public int width() {
        return controls.width();
    }

    /** Takes note of what a transition has left. */
    public void settle() {
        if (fitted != null) {
            fitted.settle();
        }
        if (valued != null && --untilRefresh == 0) {
            untilRefresh = valued.refresh();
        }
    }

    public void read(double[] row, int offset) {
        if (fitted != null) {
            fitted.read(row, offset);
        }
        if (valued != null) {
            valued.read(row, offset + controls.valuedAt());
        }
    }
}
