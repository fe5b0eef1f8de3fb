package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.UserText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the columns that were not asked for seem to hold. They can show that the one asked for means something else. */
final class Neighbours {
    /** A column as its first rows show it. */
    private static final class Other {
        final int index;
        final Column sample;
        final boolean dates;

        @Nullable
        String first;

        boolean varies;

        Other(int index, Column sample) {
            this.index = index;
            this.sample = sample;
            dates = sample.isDatesOnly()
                    || UserText.fold(sample.name()).matches("(.*date|day|weekday|dayofweek|datum|fecha)");
        }
    }

    private final List<Other> others = new ArrayList<>();

    Neighbours(TableLayout layout, IntPredicate isOther) {
        IntStream.range(0, layout.width()).filter(isOther).forEach(index -> {
            List<Cell> cells = layout.body().stream()
                    .map(row -> Cell.parse(row.cell(index)))
                    .filter(Objects::nonNull)
                    .toList();
            boolean mostly = 2 * cells.size() > layout.body().size();
            others.add(new Other(
                    index,
                    new Column(
                            layout.name(index),
                            mostly ? cells.get(0).kind() : Cell.Kind.NUMBER,
                            !mostly
                                    ? new double[0]
                                    : cells.stream()
                                            .mapToDouble(cell -> likely(cell))
                                            .toArray())));
        });
    }

    /** Takes 09:30 as a time of day. */
    private static double likely(Cell cell) {
        return Double.isNaN(cell.first()) || (cell.kind() == Cell.Kind.DURATION && !Double.isNaN(cell.second()))
                ? cell.second()
                : cell.first();
    }

    /** Follows the columns of dates through all rows, as the first rows may be of one day. */
    void see(Row row) {
        for (Other other : others) {
            if (other.dates && !other.varies && !row.cell(other.index).isEmpty()) {
                other.first = other.first == null ? row.cell(other.index) : other.first;
                other.varies = !other.first.equals(row.cell(other.index));
            }
        }
    }

    private Optional<String> find(Predicate<Other> test) {
        return others.stream()
                .filter(test)
                .map(other -> UserText.printable(other.sample.name()))
                .findFirst();
    }

    /** A column with several dates. */
    Optional<String> dates() {
        return find(other -> other.varies);
    }

    /** A column of times of day, and not of short durations. */
    Optional<String> timesOfDay() {
        return find(other -> other.sample.isClock()
                        && Arrays.stream(other.sample.values()).anyMatch(time -> time >= 4 * 3600))
                .or(() -> find(other -> UserText.fold(other.sample.name()).matches("time|hour|hr|interval")));
    }

    /** A column of instants at equal distances, as the starts of intervals are. */
    Optional<String> intervals() {
        return find(other -> other.sample.values().length > 0
                && Ambiguities.isEvenlySpaced(other.sample)
                && (!other.sample.isNumeric()
                        || UserText.fold(other.sample.name()).matches("hour|hr|interval|period|slot")));
    }

    /** A column of numbers that do not just count the rows. */
    Optional<String> numbers() {
        return find(other -> other.sample.isNumeric()
                && !other.dates
                && other.sample.values().length > 0
                && !(Ambiguities.isEvenlySpaced(other.sample)
                        && Ambiguities.isOrdered(other.sample.values(), 1)
                        && other.sample.values()[1] - other.sample.values()[0] <= 1));
    }
}
