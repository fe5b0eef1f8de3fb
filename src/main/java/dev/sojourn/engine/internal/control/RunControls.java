package dev.sojourn.engine.internal.control;

import dev.sojourn.engine.internal.value.ValuePlan;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The martingale controls that a run keeps, of either kind. Those that are fitted take the first columns, and a kind that is
 * given up leaves its columns empty.
 *
 * @param fitted many simple weights, for a regression to combine
 * @param valued a few weights, from value functions
 * @param valuedAt the first column of those
 */
public record RunControls(
        @Nullable ControlPlan fitted, @Nullable ValuePlan valued, int valuedAt) implements Serializable {
    /** Returns null for no controls at all. */
    public static @Nullable RunControls of(@Nullable ControlPlan fitted, @Nullable ValuePlan valued) {
        return fitted == null && valued == null
                ? null
                : new RunControls(fitted, valued, fitted == null ? 0 : fitted.width());
    }

    /** The same columns with only the given kinds, or null if there are none of those. */
    public @Nullable RunControls keeping(ControlKinds kinds) {
        RunControls kept = new RunControls(kinds.fitted ? fitted : null, kinds.valued ? valued : null, valuedAt);
        return kept.fitted == null && kept.valued == null ? null : kept;
    }

    public ControlKinds kinds() {
        return fitted == null ? ControlKinds.VALUED : valued == null ? ControlKinds.FITTED : ControlKinds.BOTH;
    }

    public int width() {
        return valuedAt + (valued == null ? 0 : valued.width());
    }

    /** The counted work of an event with these controls, where one without takes 1. */
    public double cost() {
        return (fitted == null ? 1 : fitted.cost()) + (valued == null ? 0 : valued.extraWork());
    }

    /** The columns that are filled, those from value functions first. */
    public int[] columns() {
        return IntStream.concat(IntStream.range(valuedAt, width()), IntStream.range(0, fitted == null ? 0 : valuedAt))
                .toArray();
    }
}
