package dev.sojourn.files.internal.table;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.internal.expression.Operator;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An arrival rate that changes in steps: the arrivals in each step, over the time for which it was observed. The data are
 * taken to cover everything from their first step or interval to their last.
 */
public final class ArrivalRates {
    /** Where a usual period has this many arrivals, chance leaves none empty. */
    private static final double BUSY = 20;

    /** A period with no more than this share of the usual arrivals has only strays from the days beside it. */
    private static final double STRAYS = 0.02;

    private final Table table;
    private final Traffic traffic;
    private final double period;
    private final double step;
    private final double divisor;
    private final double[] rates;

    /** The arrivals, picked or not, in each repetition of the period that has some, by its number. */
    private final Map<Long, Double> cycles = new HashMap<>();

    /** What the data cover, in steps from time 0. */
    private double from = Double.POSITIVE_INFINITY;

    private double to;

    /**
     * @param period infinite for a rate that follows the data once
     * @param asked the step, or NaN for the length of the table's intervals
     */
    private ArrivalRates(TableSpec spec, double period, double asked) {
        this.period = period;
        table = Table.read(spec, Table.Use.RATE, true);
        divisor = table.divisor();
        Column amounts = table.amounts;
        traffic = amounts != null
                ? Traffic.of(table, amounts, divisor)
                : Traffic.of(table, Timestamps.unwrapped(table.main));
        step = Double.isNaN(asked)
                ? inUnits(traffic.rows()
                        .mapToDouble(i -> traffic.lengths()[i])
                        .min()
                        .orElseThrow())
                : asked;
        double origin = origin();
        double[] starts = Arrays.stream(traffic.starts())
                .map(start -> position(start - origin))
                .toArray();
        double[] ends = IntStream.range(0, starts.length)
                .mapToDouble(i -> position(traffic.starts()[i] - origin + traffic.lengths()[i]))
                .toArray();
        traffic.rows().forEach(i -> {
            from = Math.min(from, Math.max(0, amounts == null ? Math.floor(starts[i]) : starts[i]));
            to = Math.max(to, amounts == null ? Math.floor(starts[i]) + 1 : ends[i]);
        });
        Checks.require(to < 1e15, "the step is too short for these data");
        long size = isCyclic() ? Math.round(period / step) : (long) Math.ceil(to) + 1;
        Limits.check("steps in the profile", size, Limits.PROFILE_STEPS);
        Checks.require(
                !isCyclic() || Math.abs((double) size * step - period) <= 1e-9 * period,
                "the period must be a whole number of steps, but holds " + NumberText.of(period / step));
        rates = new double[(int) size];
        count(starts, ends);
        if (amounts == null) {
            Ambiguities.ofInstants(table, step >= inUnits(Cell.DAY) * (1 - 1e-9));
        } else {
            Ambiguities.ofStarts(table, table.beside.timesOfDay().isEmpty());
        }
        double days = period / inUnits(Cell.DAY);
        if (isCyclic()
                && table.main.kind().isDated()
                && (to - from) * step > inUnits(Cell.DAY)
                && days > 1.0 / 24
                && !isWhole(days)) {
            table.warn(
                    "the period is " + NumberText.of(24 * days)
                            + " hours, so different times of day were counted together. For a daily pattern, make 'period' one day.");
        }
    }

    public static ArrivalRates read(TableSpec spec, double period, double step) {
        spec.refuse("a rate", "censored");
        if (spec.amounts() == null) {
            spec.refuse("single arrivals, but only with 'counts' or 'rates'", "until");
            Checks.require(
                    !Boolean.FALSE.equals(spec.instants),
                    "a rate is counted from instants. For numbers of arrivals, give 'counts'.");
            Checks.require(
                    !Double.isNaN(step),
                    "'step' is missing. Give the length of the steps in which to count the arrivals.");
        } else {
            spec.refuse(
                    spec.counts != null ? "'counts'" : "'rates'", "instants", spec.counts != null ? "rates" : "counts");
        }
        if (spec.rates == null) {
            spec.refuse("counts of arrivals, but only with 'rates'", "per");
        }
        if (period == Double.POSITIVE_INFINITY) {
            spec.refuse("a rate that has no period", "empty-periods");
        }
        return new ArrivalRates(spec, period, step);
    }

    private boolean isCyclic() {
        return Double.isFinite(period);
    }

    private static boolean isWhole(double x) {
        return x > 0.5 && Math.abs(x - Math.rint(x)) < 1e-9;
    }

    private double inUnits(double length) {
        return length * table.spec.scale / divisor;
    }

    /** In steps. A time on a boundary belongs to the later step, also when division rounds it down. */
    private double position(double length) {
        double steps = inUnits(length) / step;
        return Math.abs(steps - Math.rint(steps)) <= 1e-15 * Math.abs(steps) ? Math.rint(steps) : steps;
    }

    /** The table's time at time 0: midnight or the opening, on a Monday if the period is whole weeks. */
    private double origin() {
        if (table.main.isNumeric()) {
            return 0;
        }
        double first =
                traffic.rows().mapToDouble(i -> traffic.starts()[i]).min().orElseThrow();
        boolean dated = table.main.kind().isDated();
        double day = dated ? Math.floor(first / Cell.DAY) : 0;
        if (dated && isWhole(period / inUnits(7 * Cell.DAY))) {
            // Day 0, 1 January 1970, was three days after a Monday.
            day -= Math.floorMod((long) day + 3, 7);
        }
        double origin = isCyclic() || table.spec.time.opens() == null
                ? day * Cell.DAY + table.spec.time.opening()
                : Timestamps.opening(first, table.spec.time);
        if (first < origin && isCyclic()) {
            double length = period / inUnits(1);
            return origin - length * Math.ceil((origin - first) / length);
        } else if (first < origin) {
            table.warn("the arrivals before the opening at " + table.spec.time.opens()
                    + " on the first day were left out. To keep them, make 'opens' earlier.");
        }
        return origin;
    }

    private void count(double[] starts, double[] ends) {
        int size = rates.length;
        Set<Double> observed = traffic.rows()
                .filter(i -> table.picked.get(i) && !Double.isNaN(traffic.counts()[i]))
                .mapToObj(i -> starts[i])
                .collect(Collectors.toSet());
        double[] unseen = new double[size];
        double work = traffic.rows().mapToDouble(i -> ends[i] - starts[i]).sum();
        Checks.require(work < 1e9, "the step is too short for these data");
        traffic.rows().forEach(i -> {
            double count = traffic.counts()[i];
            boolean missing = Double.isNaN(count) && table.picked.get(i) && observed.add(starts[i]);
            for (long slot = (long) Math.max(0, Math.floor(starts[i]));
                    slot == Math.floor(starts[i]) || slot < ends[i];
                    slot++) {
                double part = Math.min(ends[i], (double) slot + 1) - Math.max(starts[i], (double) slot);
                if (missing) {
                    unseen[(int) (slot % size)] += part;
                } else if (count > 0) {
                    double share = ends[i] == starts[i] ? count : count * part / (ends[i] - starts[i]);
                    rates[(int) (slot % size)] += table.picked.get(i) ? share : 0;
                    cycles.merge(slot / size, share, Double::sum);
                }
            }
        });
        if (isCyclic() && to - from < size && table.amounts == null) {
            table.warn("the data cover " + Math.round(to - from) + " of the period's " + size
                    + " steps; the others have rate 0.");
        }
        long closed = isCyclic() ? closedPeriods() : 0;
        for (int i = 0; i < size; i++) {
            double visits = covered(to, i) - covered(from, i) - unseen[i] - (double) closed;
            rates[i] = visits < 1e-9 ? 0 : rates[i] / (visits * step);
        }
    }

    /** How many times a step has passed by this position. */
    private double covered(double position, int slot) {
        double whole = Math.floor(position / rates.length);
        return whole + Math.max(0, Math.min(1, position - whole * rates.length - slot));
    }

    /** Takes closed periods at either end out of what the data cover, and returns the number of those between. */
    private long closedPeriods() {
        int size = rates.length;
        TableSpec.EmptyPeriods asked = table.spec.emptyPeriods;
        double total = cycles.values().stream().mapToDouble(count -> count).sum();
        double usual =
                cycles.values().stream().mapToDouble(count -> count * count).sum() / total;
        boolean daily = table.spec.time.opens() != null
                && table.main.kind().isDated()
                && Operator.equal(period, inUnits(Cell.DAY));
        long spanned = (long) (Math.ceil(to / size) - Math.floor(from / size));
        if (asked == TableSpec.EmptyPeriods.QUIET || total == 0) {
            return 0;
        } else if (asked == null && !(daily && usual >= BUSY)) {
            if (cycles.size() < spanned) {
                table.warn(
                        (spanned - cycles.size()) + " of the " + spanned
                                + " periods have no arrival, which lowers every rate. If those are closed days,"
                                + " give 'empty-periods: closed', or make the period a week. If they count, give 'empty-periods: quiet'.");
            }
            return 0;
        }
        LongSummaryStatistics open = cycles.entrySet().stream()
                .filter(cycle -> cycle.getValue() > STRAYS * usual)
                .mapToLong(Map.Entry::getKey)
                .summaryStatistics();
        from = Math.max(from, (double) open.getMin() * size);
        to = Math.min(to, (double) (open.getMax() + 1) * size);
        long closed = open.getMax() - open.getMin() + 1 - open.getCount();
        if (asked == null && closed > 0) {
            table.warn(closed
                    + " days without arrivals were taken as closed, so the rates are those of an open day. Give 'empty-periods: closed'"
                    + " to confirm that, or 'empty-periods: quiet' to average over all days.");
        }
        return closed;
    }

    /** Returns the rate in each step. The steps repeat if the profile has a period. */
    public Steps steps() {
        double[] starts = new double[rates.length];
        Arrays.setAll(starts, i -> i * step);
        Steps steps = Steps.of(starts, rates);
        return isCyclic() ? steps.repeating(period) : steps;
    }

    public Timekeeping time() {
        return table.time();
    }

    /** What was read, in a sentence or two. */
    public String summary() {
        String unit = time().unit() == null ? "" : " per " + time().singular();
        return table.subject() + traffic.inWords() + " The rate is at most " + NumberText.of(steps().max(), 4) + unit
                + ", in steps of " + time().durationText(step) + ".";
    }

    /** Returns what was left out or assumed in reading and counting. */
    public List<String> warnings() {
        return List.copyOf(table.warnings);
    }
}
