package dev.sojourn.loss;

import dev.sojourn.engine.Clock;
import dev.sojourn.random.internal.Checks;
import dev.sojourn.random.internal.Limits;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** An arrival rate that changes in steps. A period of 0 means that the last step holds for ever. */
record RateSteps(double period, List<Double> starts, List<Double> rates) implements Serializable {
    static RateSteps of(String what, double period, double[][] pairs) {
        Limits.check("steps in " + what, pairs.length, Limits.PROFILE_STEPS);
        List<Double> starts = new ArrayList<>();
        List<Double> rates = new ArrayList<>();
        for (double[] pair : pairs) {
            Checks.require(pair.length == 2, "each step of " + what + " must be a pair: its start and its rate");
            Checks.require(
                    starts.isEmpty() ? pair[0] == 0 : pair[0] > starts.get(starts.size() - 1),
                    "the steps of " + what + " must start at 0 and rise");
            Checks.require(period == 0 || pair[0] < period, "the steps of " + what + " must start within the period");
            starts.add(Checks.notNegative("the start of a step", pair[0]));
            rates.add(Checks.notNegative(what, pair[1]));
        }
        Checks.require(rates.stream().anyMatch(rate -> rate > 0), what + " needs a step in which calls arrive");
        return new RateSteps(period, List.copyOf(starts), List.copyOf(rates));
    }

    boolean repeats() {
        return period > 0 && rates.size() > 1;
    }

    double longRun() {
        int last = rates.size() - 1;
        if (!repeats()) {
            return rates.get(last);
        }
        double sum = 0;
        for (int i = 0; i <= last; i++) {
            sum += rates.get(i) * ((i == last ? period : starts.get(i + 1)) - starts.get(i));
        }
        return sum / period;
    }

    /** Makes the speed of the arrival clock follow the steps. */
    void drive(Clock arrival, Clock change) {
        Runnable step = new Runnable() {
            private long number;

            @Override
            public void run() {
                int count = rates.size();
                arrival.speed(rates.get((int) (number++ % count)));
                if (repeats() || number < count) {
                    long cycle = number / count;
                    change.setAt((double) cycle * period + starts.get((int) (number % count)));
                }
            }
        };
        change.priority(Exchange.CHANGES).onFire(step);
        step.run();
    }

    @Override
    public String toString() {
        return "rates " + rates + " from times " + starts + (period > 0 ? " with period " + period : "");
    }
}
