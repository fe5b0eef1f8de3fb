package dev.sojourn.estimators.internal;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.check.TallyRoles;
import dev.sojourn.engine.internal.control.ControlKinds;
import dev.sojourn.engine.internal.control.RunControls;
import dev.sojourn.engine.internal.formula.Formula;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The columns that one model fills in a row: its tallies, then its controls, then its tallies again for each slice of time.
 *
 * @param kept the controls that are in use, which may leave some of their columns empty
 * @param zeros its long-run controls, by name; none in a terminating run
 * @param firstUsers the first of its tallies that a user's code feeds
 */
public record ModelColumns(
        int offset,
        int tallies,
        int controls,
        @Nullable RunControls kept,
        Map<String, Formula> zeros,
        TallyRoles roles,
        int firstUsers) {
    public Catalog catalog() {
        return roles.catalog();
    }

    /** Where the columns of a slice begin. */
    public int slice(int index) {
        return offset + tallies + controls + index * tallies;
    }

    /** The place among the model's own tallies of a column that belongs to them, to a copy of them or to a slice. */
    public int own(int column) {
        return (column - (holds(column) ? offset : slice(0))) % roles.catalog().width();
    }

    public boolean holds(int column) {
        return column >= offset && column < offset + tallies;
    }

    /** The same with only some kinds of controls, or with null none. */
    public ModelColumns keeping(@Nullable ControlKinds kinds) {
        return new ModelColumns(
                offset,
                tallies,
                controls,
                kept == null || kinds == null ? null : kept.keeping(kinds),
                zeros,
                roles,
                firstUsers);
    }

    /** The columns of the controls that are in use. */
    public int[] controlColumns() {
        return kept == null
                ? new int[0]
                : Arrays.stream(kept.columns()).map(c -> offset + tallies + c).toArray();
    }
}
