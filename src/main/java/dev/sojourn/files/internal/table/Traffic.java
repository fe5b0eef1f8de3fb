package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.internal.expression.Operator;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The arrivals of a table, row by row and in its own unit of time: single ones, or so many in each interval.
 *
 * @param starts NaN for a row that is left out
 * @param lengths 0 for a single arrival
 * @param counts NaN for an interval that was not observed
 */
record Traffic(Table table, double[] starts, double[] lengths, double[] counts) {
    /** Single arrivals. */
    static Traffic of(Table table, double[] instants) {
        double[] ones = new double[instants.length];
        Arrays.fill(ones, 1);
        return new Traffic(table, instants, new double[instants.length], ones);
    }

    /** Intervals with their counts or rates. */
    static Traffic of(Table table, Column amounts, double divisor) {
        TableSpec spec = table.spec;
        if (!amounts.isNumeric()) {
            throw new InputError(
                    table.file,
                    amounts.quoted() + " holds " + amounts.kind().noun + " in each row, and no number of arrivals",
                    "'column' takes the start of each interval, and '" + (spec.counts != null ? "counts" : "rates")
                            + "' its arrivals.");
        }
        // A spreadsheet that adds up its intervals drifts by milliseconds.
        double[] starts = Arrays.stream(Timestamps.unwrapped(table.main))
                .map(start -> table.main.isNumeric() ? start : Math.rint(start))
                .toArray();
        double[] lengths = table.until != null ? Timestamps.lengths(table, table.until) : lengths(table, starts);
        double[] counts = amounts.values().clone();
        for (int i = 0; i < starts.length; i++) {
            starts[i] = lengths[i] > 0 ? starts[i] : Double.NaN;
            counts[i] *= spec.rates == null
                    ? 1
                    : lengths[i] * spec.scale / divisor / (Double.isNaN(spec.per) ? 1 : spec.per);
        }
        if (Arrays.stream(starts).allMatch(Double::isNaN)) {
            throw new InputError(
                    table.file, "no interval has a length", "'column' takes the start, and 'until' the end.");
        }
        if (spec.rates != null && Double.isNaN(spec.per)) {
            Ambiguities.otherUnit(amounts, spec.time)
                    .ifPresent(unit -> table.warn(
                            amounts.quoted() + " was read as arrivals in each of the model's " + spec.time.name()
                                    + ". If it is for another unit, as its heading says, give 'per: 1" + unit + "'."));
        }
        double[] present = table.main.present();
        if (!table.main.kind().isDated()
                && table.beside.dates().isEmpty()
                && spec.where.isEmpty()
                && Arrays.stream(present).distinct().count() < present.length) {
            table.warn("rows with the same start were added up. If they are of several days, give 'column: [date, "
                    + UserText.printable(table.main.name()) + "]'; to pick some, give 'where'.");
        }
        Traffic traffic = new Traffic(table, starts, lengths, counts);
        if (traffic.holdsItsOwnTotals()) {
            table.warn(
                    "in nearly every interval one row is the sum of the others, and all were added up. If that row is a total, pick the others with 'where'.");
        }
        return traffic;
    }

    private boolean holdsItsOwnTotals() {
        Collection<DoubleSummaryStatistics> intervals = rows().filter(i -> table.picked.get(i) && counts[i] > 0)
                .boxed()
                .collect(Collectors.groupingBy(i -> starts[i], Collectors.summarizingDouble(i -> counts[i])))
                .values();
        return intervals.stream()
                        .filter(rows -> Operator.equal(rows.getSum(), 2 * rows.getMax()))
                        .count()
                > 0.9 * intervals.size();
    }

    /** An interval lasts until the next starts, but not through the night. In a dated table, rows for empty ones may be missing. */
    private static double[] lengths(Table table, double[] starts) {
        double[] distinct = Arrays.stream(starts)
                .filter(start -> !Double.isNaN(start))
                .sorted()
                .distinct()
                .toArray();
        boolean dated = table.main.kind().isDated();
        if (distinct.length < 2) {
            throw new InputError(
                    table.file,
                    "one start does not show how long an interval is",
                    "Add more rows, or give the column of ends as 'until'.");
        }
        double[] gaps = IntStream.range(1, distinct.length)
                .mapToDouble(i -> distinct[i] - distinct[i - 1])
                .toArray();
        double least = Arrays.stream(gaps).min().orElseThrow();
        boolean roundTheClock = !table.main.isNumeric() && least < Cell.DAY && distinct[0] % Cell.DAY == 0;
        IntPredicate overnight = i -> dated
                && least < Cell.DAY
                && Math.floor(distinct[i + 1] / Cell.DAY) > Math.floor(distinct[i] / Cell.DAY);
        double[] inner = IntStream.range(0, gaps.length)
                .filter(overnight.negate())
                .mapToDouble(i -> gaps[i])
                .toArray();
        long uneven =
                Arrays.stream(inner).filter(gap -> gap > least * (1 + 1e-6)).count();
        boolean holes =
                dated && 2 * uneven < inner.length && Arrays.stream(inner).allMatch(gap -> gap % least == 0);
        double[] lengths = new double[distinct.length];
        Arrays.fill(lengths, least);
        for (int i = 0; i < lengths.length && uneven > 0 && !holes; i++) {
            boolean last = i == gaps.length || overnight.test(i);
            lengths[i] = !last
                    ? gaps[i]
                    : roundTheClock
                            ? Cell.DAY - distinct[i] % Cell.DAY
                            : Math.min(
                                    i == 0 ? least : lengths[i - 1],
                                    i == gaps.length ? Double.POSITIVE_INFINITY : gaps[i]);
        }
        if (uneven > 0) {
            table.warn("the starts in " + table.main.quoted() + " are not evenly spaced. "
                    + (holes
                            ? "The " + uneven + " stretches without rows were taken to have no arrivals"
                            : "Each interval was taken to last until the next, and the last "
                                    + (least < Cell.DAY ? "of a day " : "")
                                    + (roundTheClock ? "until midnight" : "as long as the one before"))
                    + ". To say otherwise, give the column of ends as 'until'.");
        }
        return Arrays.stream(starts)
                .map(start -> Double.isNaN(start) ? start : lengths[Arrays.binarySearch(distinct, start)])
                .toArray();
    }

    /** The rows that count. */
    IntStream rows() {
        return IntStream.range(0, starts.length).filter(i -> !Double.isNaN(starts[i]));
    }

    /** How many came, over how many days on which anybody did, and in which hour most. */
    String inWords() {
        int[] known = rows().filter(i -> counts[i] > 0 && table.picked.get(i)).toArray();
        long total = Math.round(Arrays.stream(known).mapToDouble(i -> counts[i]).sum());
        String arrivals = NumberText.count(total) + (total == 1 ? " arrival" : " arrivals");
        if (table.main.isNumeric() || known.length == 0) {
            return arrivals + ".";
        }
        long days = table.main.kind().isDated()
                ? rows()
                        .filter(i -> counts[i] > 0)
                        .boxed()
                        .collect(Collectors.toMap(
                                i -> Math.floor(starts[i] / Cell.DAY),
                                i -> Math.max(1, Math.round(lengths[i] / Cell.DAY)),
                                Math::max))
                        .values()
                        .stream()
                        .mapToLong(Long::longValue)
                        .sum()
                : 1;
        String span = arrivals + (days == 1 ? " in one day" : " over " + NumberText.count(days) + " days");
        if (table.main.isDatesOnly()) {
            return span + ".";
        }
        double[] hours = new double[24];
        for (int i : known) {
            double from = starts[i] / 3600;
            double to = from + Math.min(24, lengths[i] / 3600);
            for (long hour = (long) Math.floor(from); hour == Math.floor(from) || hour < to; hour++) {
                hours[Math.floorMod(hour, 24)] += counts[i]
                        * (to == from
                                ? 1
                                : (Math.min(to, (double) hour + 1) - Math.max(from, (double) hour)) / (to - from));
            }
        }
        int busiest = IntStream.range(0, 24)
                .reduce((a, b) -> hours[b] > hours[a] ? b : a)
                .orElseThrow();
        double mean = hours[busiest] / (double) days;
        return span + "; the busiest hour is " + Timekeeping.clockText(3600.0 * busiest) + ", with "
                + (mean < 10 ? NumberText.of(mean, 2) : NumberText.count(Math.round(mean)))
                + (days == 1 ? "." : " on average.");
    }
}
