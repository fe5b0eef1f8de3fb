package dev.sojourn.engine.internal.value;

import dev.sojourn.random.internal.numeric.Roots;
import dev.sojourn.stats.internal.Series;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How the means of a station's quantities move with the mean number present. The station is taken as a birth and death process
 * whose arrival rate varies, so that its law is in proportion to {@code exp(t n) / (d(1) ... d(n))} for the departure rates d.
 * Derivatives in t are cumulants. For M/M/1 this gives the departure rate {@code x / (1 + x)} at the mean number x.
 */
public final class BirthDeath {
    /** Above this utilization, the mean number tells more of the arrival rate than the utilization does. */
    private static final double SATURATED = 0.98;
    /** The states beyond the servers, in mean queue lengths. The rest have a probability of about e^-20. */
    private static final double TAIL = 20;

    private static final int LONGEST_QUEUE = 1 << 12;

    private final double servers;
    private final double[] departures;
    private final double[] law;
    /** The real queue over the one of this process, which allows for laws that are not exponential. */
    private final double stretch;

    private final double mean;

    /**
     * @param departure the departure rate with each number present, in any unit
     * @param room the most that can be present
     * @param busy the mean number in service, and {@code present} that of all
     * @param selfLimiting whether something other than the servers' spare capacity keeps the queue short
     */
    public BirthDeath(
            IntToDoubleFunction departure,
            double servers,
            double room,
            double busy,
            double present,
            boolean selfLimiting) {
        this.servers = servers;
        boolean byBusy = busy < servers * (selfLimiting ? SATURATED : 1);
        double queue = byBusy ? busy / (servers - busy) : present - busy;
        double top = Math.min(
                room, Math.min(servers, busy + 8 * Math.sqrt(busy) + 8) + TAIL * (1 + Math.min(queue, LONGEST_QUEUE)));
        departures = IntStream.rangeClosed(0, (int) Math.ceil(top))
                .mapToDouble(departure)
                .toArray();
        law = new double[departures.length];
        IntToDoubleFunction matched = byBusy ? this::busyWith : k -> k;
        double wanted = Math.min(byBusy ? busy : present, matched.applyAsDouble(law.length - 1) * (1 - 1e-6));
        double unit = Math.log(departures[1]);
        tilt(Roots.between(t -> tilt(t).mean(matched) - Math.max(wanted, 1e-9), unit - 40, unit + 40));
        double own = mean(k -> k - busyWith(k));
        stretch = byBusy && own > 1e-6 ? Math.max(0, present - busy) / own : 1;
        mean = mean(k -> k);
    }

    private double busyWith(int present) {
        return Math.min(present, servers);
    }

    private BirthDeath tilt(double t) {
        double arrival = Math.exp(t);
        int mode = 0;
        while (mode + 1 < law.length && departures[mode + 1] < arrival) {
            mode++;
        }
        law[mode] = 1;
        for (int k = mode; k > 0; k--) {
            law[k - 1] = flushed(law[k] * departures[k] / arrival);
        }
        for (int k = mode + 1; k < law.length; k++) {
            law[k] = flushed(law[k - 1] * arrival / departures[k]);
        }
        double sum = Series.sum(law);
        Arrays.setAll(law, k -> law[k] / sum);
        return this;
    }

    /** Keeps a weight out of the slow subnormal numbers, and finite where more customers are served more slowly. */
    private static double flushed(double weight) {
        return weight < 1e-200 ? 0 : Math.min(weight, 1e200);
    }

    private double mean(IntToDoubleFunction function) {
        double sum = 0;
        for (int k = 0; k < law.length; k++) {
            sum += law[k] * function.applyAsDouble(k);
        }
        return sum;
    }

    /** The first or second derivative in t of a function's mean. */
    private double cumulant(IntToDoubleFunction function, int order) {
        double centre = mean(function);
        return mean(k -> (function.applyAsDouble(k) - centre) * (order == 1 ? k - mean : (k - mean) * (k - mean)));
    }

    /** The mean of a function of the number present, as the mean number varies. */
    public Quadratic meanOf(IntToDoubleFunction function, Quadratic present) {
        IntToDoubleFunction number = k -> busyWith(k) + stretch * (k - busyWith(k));
        double pace = cumulant(number, 1);
        double first = cumulant(function, 1) / pace;
        double second = (cumulant(function, 2) - first * cumulant(number, 2)) / (pace * pace);
        return present.through(mean(function), first, second);
    }
}
