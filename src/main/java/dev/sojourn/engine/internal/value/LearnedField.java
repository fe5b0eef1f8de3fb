package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import dev.sojourn.stats.internal.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A mean-field model that is learnt from the pilot, for a model that gives none. A clock whose firing takes from some levels is
 * taken as a station that holds their sum, with as many servers as it ever had clocks running. Any other clock's rate is
 * regressed on the coordinate that tells most about it.
 */
public final class LearnedField {
    public static final ValueModel MODEL = new ValueModel(
            "a mean-field model that was learnt from the pilot",
            false,
            catalog -> MeanField.setupWork(catalog.line.groups.size()) + ObservedJumps.work(catalog),
            (pilot, measures) -> new LearnedField(pilot).build().plan(measures));

    /** A firing takes one customer from a station. Levels that would make it more than this count somebody twice. */
    private static final double ONE_CUSTOMER = 1.25;
    /** Speeds that vary smoothly are taken as so many servers. */
    private static final double MOST_SERVERS = 1000;
    /** With this correlation, a rate is taken to be linear in a coordinate. */
    private static final double LINEAR = 0.98;

    private final PilotPath pilot;
    private final MeanField field;
    private final List<LevelTally> levels;
    private final List<ClockGroup> clocks;
    private final Map<MeanField.Cause, Jump> jumps;
    /** For each of those levels, its coordinate or -1. */
    private final int[] places;

    private final List<Quadratic> coordinates = new ArrayList<>();
    /** The values that each coordinate had in the pilot, less their mean. */
    private final List<double[]> series = new ArrayList<>();

    /** What one customer adds to each coordinate. */
    private final List<Double> units = new ArrayList<>();

    private LearnedField(PilotPath pilot) {
        this.pilot = pilot;
        field = new MeanField(pilot);
        levels = pilot.catalog().levels.stream().filter(level -> level.weighted).toList();
        clocks = pilot.catalog().line.groups;
        jumps = new ObservedJumps(pilot, levels).means();
        places = new int[levels.size()];
        Arrays.fill(places, -1);
    }

    private MeanField build() {
        int[] drains = drains();
        int[] own = clocks.stream().mapToInt(clock -> station(clock, drains)).toArray();
        jumps.forEach((cause, jump) -> field.effect(cause.source(), cause.outcome(), 1, merged(jump)));
        for (ClockGroup clock : clocks) {
            field.flow(rate(clock, own[clock.index]), merged(jumpOf(clock)));
        }
        return field;
    }

    private Jump jumpOf(ClockGroup clock) {
        return jumps.getOrDefault(new MeanField.Cause(clock.name, -1), Jump.NONE);
    }

    /** For each level, the clock that takes most from it, or -1. */
    private int[] drains() {
        int[] drains = new int[levels.size()];
        double[] most = new double[levels.size()];
        Arrays.fill(drains, -1);
        for (ClockGroup clock : clocks) {
            LinearForm jump = jumpOf(clock).state();
            for (int k = 0; k < jump.columns.length; k++) {
                double taken = -jump.factors[k] * (double) clock.firings();
                if (taken > most[jump.columns[k]]) {
                    most[jump.columns[k]] = taken;
                    drains[jump.columns[k]] = clock.index;
                }
            }
        }
        return drains;
    }

    private double[] values(int level) {
        return Series.centred(pilot.levels()[pilot.catalog().levels.indexOf(levels.get(level))]);
    }

    /** Makes a coordinate of the levels that a clock drains, those first that say most about its rate. Returns it, or -1. */
    private int station(ClockGroup clock, int[] drains) {
        double[] pace = Series.centred(pilot.rates()[clock.index]);
        double[] jump = new double[levels.size()];
        jumpOf(clock).state().addTo(jump, -1);
        List<LevelTally> held = new ArrayList<>();
        double[] sum = new double[pace.length];
        double taken = 0;
        double unit = 0;
        for (int level : IntStream.range(0, drains.length)
                .filter(j -> drains[j] == clock.index)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -correlation(pace, values(j))))
                .toList()) {
            unit = held.isEmpty() ? Math.max(jump[level], leastStep(values(level))) : unit;
            if (taken + jump[level] <= ONE_CUSTOMER * unit) {
                taken += jump[level];
                held.add(levels.get(level));
                places[level] = coordinates.size();
                LinearAlgebra.addTo(sum, 1, values(level));
            }
        }
        if (held.isEmpty()) {
            return -1;
        }
        coordinates.add(field.coordinate(held));
        series.add(sum);
        units.add(unit);
        if (held.size() == 1) {
            field.reward(held.get(0).average(), coordinates.get(coordinates.size() - 1));
        }
        return coordinates.size() - 1;
    }

    /** The least difference between two of the values, or 0 if all are alike. */
    private static double leastStep(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().distinct().toArray();
        return IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .min()
                .orElse(0);
    }

    private static double correlation(double[] x, double[] y) {
        return LinearAlgebra.dot(x, y)
                / Math.sqrt(LinearAlgebra.dot(x, x) * LinearAlgebra.dot(y, y) + Double.MIN_NORMAL);
    }

    private Jump merged(Jump jump) {
        double[] change = new double[coordinates.size()];
        for (int k = 0; k < jump.state().columns.length; k++) {
            int place = places[jump.state().columns[k]];
            if (place >= 0) {
                change[place] += jump.state().factors[k];
            }
        }
        return new Jump(LinearForm.of(change), jump.counts());
    }

    private Quadratic rate(ClockGroup clock, int own) {
        double rate = (double) clock.firings() / pilot.catalog().line.now;
        DoubleSummaryStatistics paces =
                Arrays.stream(pilot.rates()[clock.index]).summaryStatistics();
        double[] pace = Series.centred(pilot.rates()[clock.index]);
        if (rate == 0 || coordinates.isEmpty() || paces.getMax() == 0) {
            return Quadratic.constant(rate);
        }
        if (own >= 0 && coordinates.get(own).value() > 0 && correlation(pace, series.get(own)) < LINEAR) {
            // The firings tell the mean pace far better than the looks do, unless clocks are cancelled.
            Law law = clock.source.law;
            double speed = Math.max(
                    paces.getMax() / MOST_SERVERS,
                    Arrays.stream(pilot.rates()[clock.index])
                            .filter(each -> each > 0)
                            .min()
                            .orElseThrow());
            double servers = paces.getMax() / speed;
            double meanPace = law != null && clock.cancellations == 0 ? rate * law.mean() : paces.getAverage();
            double busy = Math.min(servers * (1 - 1e-4), meanPace / speed);
            Quadratic present = coordinates.get(own).times(1 / units.get(own));
            Quadratic working = new BirthDeath(
                            n -> Math.min(n, servers), servers, Double.POSITIVE_INFINITY, busy, present.value(), true)
                    .meanOf(n -> Math.min(n, servers), present);
            return working.times(rate / working.value());
        }
        int best = IntStream.range(0, series.size())
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(correlation(pace, series.get(j)))))
                .orElseThrow();
        double[] values = series.get(best);
        double slope = LinearAlgebra.dot(pace, values) / (LinearAlgebra.dot(values, values) + Double.MIN_NORMAL);
        return Quadratic.linear(rate, LinearForm.of(best).times(slope * rate / paces.getAverage()));
    }
}
