package dev.sojourn.engine.internal;

import dev.sojourn.random.RandomStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs a model whose clocks are all exponential as a Markov chain, with no event list and no exponential draws: a family
 * fires in proportion to its rate, and time moves by the mean holding time (Glynn and Iglehart, section 10). When
 * uniformized, time moves in equal steps, and some steps are self-loops.
 */
final class JumpChain {
    private final Timeline line;
    private final RandomStream stream;
    private final double uniformRate;
    private Family[] families = {};
    /** A tree of sums, with the root at 1 and the families' rates as leaves. */
    private double[] sums = new double[4];

    private int leaves = 2;
    /** Where the uniform number fell within the rate of the family that was picked. */
    private double within;

    JumpChain(Timeline line, RandomStream stream, double uniformRate) {
        this.line = line;
        this.stream = stream;
        this.uniformRate = uniformRate;
    }

    void add(Family family) {
        families = Arrays.copyOf(families, family.index + 1);
        families[family.index] = family;
        if (families.length > leaves) {
            leaves *= 2;
            sums = new double[2 * leaves];
            for (Family each : families) {
                update(each);
            }
        }
    }

    void changed(Family family) {
        update(family);
        if (family.hazard != null) {
            family.hazard.touch(family);
        }
    }

    private void update(Family family) {
        double sum = family.running() == 0 ? 0 : family.rate();
        double[] tree = sums;
        for (int at = leaves + family.index; at > 1; at >>= 1) {
            tree[at] = sum;
            sum += tree[at ^ 1];
        }
        tree[1] = sum;
    }

    /** Moves time on and picks the family that fires, or returns null if none can. */
    @Nullable
    Family next() {
        double[] tree = sums;
        double total = tree[1];
        if (!(total > 0)) {
            if (Double.isNaN(total)) {
                throw new NotMarkov("a clock that is not exponential was set");
            }
            return null;
        }
        double u = stream.uniform() * total;
        int at = 1;
        while (at < leaves) {
            at *= 2;
            double left = tree[at];
            if (u >= left && tree[at + 1] > 0) {
                u -= left;
                at++;
            }
        }
        within = u;
        line.moveTo(line.now + (uniformRate > total ? steps(total) / uniformRate : 1 / total));
        return families[at - leaves];
    }

    private double steps(double total) {
        return 1 + Math.floor(Math.log(stream.uniform()) / Math.log1p(-total / uniformRate));
    }

    void fire(Family family) {
        line.events++;
        if (family.hazard != null) {
            family.hazard.fired(family.index);
        }
        Timer timer = family.alone != null ? family.alone : family.chainedCount == 0 ? null : member(family);
        int subject = 0;
        if (timer == null) {
            family.running--;
            changed(family);
        } else {
            subject = timer.subject;
            family.cancel(timer);
        }
        if (timer != null && timer.action != null) {
            timer.action.run();
        } else {
            family.transition.accept(subject);
        }
    }

    /** Picks the clock within the family, or null for one of those that are only counted. */
    private @Nullable Timer member(Family family) {
        double place = within / family.unitRate;
        if (!family.varied) {
            int at = Math.min((int) place, family.running - 1);
            return at < family.chainedCount ? line.timers[family.chained[at]] : null;
        }
        Timer moving = null;
        for (int i = 0; i < family.chainedCount && place >= 0; i++) {
            Timer timer = line.timers[family.chained[i]];
            place -= timer.speed;
            moving = timer.speed > 0 ? timer : moving;
        }
        return place >= 0 && family.running > family.chainedCount ? null : moving;
    }
}
