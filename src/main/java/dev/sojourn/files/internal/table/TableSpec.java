package dev.sojourn.files.internal.table;

import dev.sojourn.files.Notation;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Timekeeping;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which rows and columns of a table to read, and how. A spec is not changed once it is shared: {@link #with} copies it. */
public final class TableSpec {
    /** What a period without arrivals means. */
    public enum EmptyPeriods {
        CLOSED,
        QUIET
    }

    public final Path file;

    /** A heading or a position from 1; two for a date and a time; or none for the only column of values. */
    public List<String> column = List.of();

    /** Where durations or intervals end. */
    public List<String> until = List.of();

    /** The columns with the arrivals in each interval, and with their rate. */
    public @Nullable String counts;

    public @Nullable String rates;

    /** The time that a rate is for, in the model's unit. NaN for one unit. */
    public double per = Double.NaN;

    public Map<String, List<String>> where = Map.of();
    public Map<String, List<String>> censored = Map.of();
    public @Nullable String sheet;
    public Set<Notation> notations = Set.of();
    public double scale = 1;

    /** Null leaves it to the values. */
    public @Nullable Boolean instants;

    public @Nullable EmptyPeriods emptyPeriods;

    /** The model's unit and clock. */
    public Timekeeping time = Timekeeping.NONE;

    /** Whether the unit was given for these data, and not only for the whole model. */
    public boolean ownUnit;

    public TableSpec(Path file) {
        this.file = file;
    }

    public TableSpec with(Consumer<TableSpec> change) {
        TableSpec copy = new TableSpec(file);
        copy.column = column;
        copy.until = until;
        copy.counts = counts;
        copy.rates = rates;
        copy.per = per;
        copy.where = where;
        copy.censored = censored;
        copy.sheet = sheet;
        copy.notations = notations;
        copy.scale = scale;
        copy.instants = instants;
        copy.emptyPeriods = emptyPeriods;
        copy.time = time;
        copy.ownUnit = ownUnit;
        change.accept(copy);
        return copy;
    }

    /** Checks the names of one column, or of a date and a time. */
    public static List<String> columns(List<String> names) {
        Checks.require(
                names.size() == 1 || names.size() == 2,
                "this takes one column, or two for a date and a time, as in [date, time]");
        return names.stream().map(UserText::strip).toList();
    }

    /** Some conditions and one more. Further values for a column are alternatives. */
    public static Map<String, List<String>> and(
            Map<String, List<String>> conditions, String heading, List<String> values) {
        Checks.require(!values.isEmpty(), "no value is given for " + UserText.quote(heading));
        Map<String, List<String>> all = new LinkedHashMap<>(conditions);
        all.merge(UserText.strip(heading), values, (some, more) -> Stream.concat(some.stream(), more.stream())
                .toList());
        return all;
    }

    /** Gives the unit for these data alone. */
    public void unit(TimeUnit unit) {
        Checks.require(
                ownUnit || time.unit() == null || time.unit() == unit,
                "this names the model's unit, which is " + time.name()
                        + ". Remove it, and convert plain numbers with a scale such as 1s.");
        time = time.withUnit(unit);
        ownUnit = true;
    }

    public void notation(Notation chosen) {
        // It replaces the other notation for the same kind of value.
        notations = Stream.concat(
                        notations.stream().filter(other -> Stream.of(Cell.Kind.values())
                                .noneMatch(
                                        kind -> Set.of(kind.first, kind.second).containsAll(List.of(other, chosen)))),
                        Stream.of(chosen))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Notation.class)));
    }

    /** The column of counts or of rates. */
    @Nullable
    String amounts() {
        return counts != null ? counts : rates;
    }

    /** Refuses each of these keys that is given, as it would do nothing in this reading. */
    void refuse(String reading, String... keys) {
        for (String key : keys) {
            boolean given =
                    switch (key) {
                        case "until" -> !until.isEmpty();
                        case "counts" -> counts != null;
                        case "rates" -> rates != null;
                        case "per" -> !Double.isNaN(per);
                        case "censored" -> !censored.isEmpty();
                        case "instants" -> instants != null;
                        default -> emptyPeriods != null;
                    };
            Checks.require(!given, "'" + key + "' does not go with " + reading + ". Remove it.");
        }
    }
}
