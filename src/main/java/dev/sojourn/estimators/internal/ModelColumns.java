package dev.sojourn.estimators.internal;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.check.TallyRoles;
import dev.sojourn.engine.internal.formula.Formula;
import java.util.Map;

/**
 * The columns that one model fills in a row: its tallies, then its controls, then its tallies again for each slice of time.
 *
 * @param zeros its long-run controls, by name; none in a terminating run
 * @param firstUsers the first of its tallies that a user's code feeds
 */
public record ModelColumns(
        int offset, int tallies, int controls, Map<String, Formula> zeros, TallyRoles roles, int firstUsers) {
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
}
