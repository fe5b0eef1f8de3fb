package dev.sojourn.files.internal.table;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An arrival rate that changes in steps, counted from the instants of arrivals. */
public final class ArrivalRates {
    private final double period;
    private final double step;
    private final double[] rates;
    private final List<String> warnings;

    /** The times are sorted. The data are taken to cover the steps from the first arrival's to the last one's. */
    ArrivalRates(String file, double[] times, double period, double step, List<String> earlier) {
        this.period = period;
        this.step = step;
        boolean cyclic = Double.isFinite(period);
        Checks.require(times[times.length - 1] / step < 1e15, "the step is too short for these data");
        long from = slot(times[0]);
        long to = slot(times[times.length - 1]);
        long size = cyclic ? Math.round(period / step) : to + 2;
        Limits.check("steps in the profile", size, Limits.PROFILE_STEPS);
        Checks.require(
                !cyclic || Math.abs((double) size * step - period) <= 1e-9 * period,
                "the period must be a whole number of steps, but holds " + NumberText.of(period / step));
        rates = new double[(int) size];
        long cycles = 0;
        long last = -1;
        for (double time : times) {
            long slot = slot(time);
            rates[(int) (slot % size)]++;
            cycles += slot / size == last ? 0 : 1;
            last = slot / size;
        }
        for (int i = 0; i < rates.length; i++) {
            long visits = Math.floorDiv(to - i, size) - Math.floorDiv(from - 1 - i, size);
            rates[i] = visits == 0 ? 0 : rates[i] / ((double) visits * step);
        }
        List<String> all = new ArrayList<>(earlier);
        if (cyclic && to - from + 1 < size) {
            all.add(file + ": the data cover " + (to - from + 1) + " of the period's " + size
                    + " steps; the others have rate 0.");
        }
        long spanned = to / size - from / size + 1;
        if (cycles < spanned) {
            all.add(file + ": " + (spanned - cycles) + " of the " + spanned
                    + " periods have no arrival, which lowers every"
                    + " rate. If those are closed days, make the period a week.");
        }
        warnings = List.copyOf(all);
    }

    /** An instant on a boundary belongs to the later step, also when division rounds it down. */
    private long slot(double time) {
        return (long) Math.floor(time / step * (1 + 1e-15));
    }

    /** Returns the rate in each step. The steps repeat if the profile has a period. */
    public Steps steps() {
        double[] starts = new double[rates.length];
        Arrays.setAll(starts, i -> i * step);
        Steps steps = Steps.of(starts, rates);
        return Double.isFinite(period) ? steps.repeating(period) : steps;
    }

    /** Returns what was left out or assumed in reading and counting. */
    public List<String> warnings() {
        return warnings;
    }
}
