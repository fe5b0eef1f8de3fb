package dev.sojourn.engine.internal.clock;

import dev.sojourn.random.RandomStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs a model whose clocks are all exponential as a Markov chain, with no event list and no exponential draws: a group
 * fires in proportion to its rate, and time moves by the mean holding time (Glynn and Iglehart, section 10). When
 * uniformized, time moves in equal steps, and some steps are self-loops.
 */
public final class JumpChain {
    private final Timeline line;
    private final RandomStream stream;
    private final double uniformRate;
    private ClockGroup[] groups = {};
    /** A tree of sums, with the root at 1 and the groups' rates as leaves. */
    private double[] sums = new double[4];

    private int leaves = 2;
    /** Where the uniform number fell within the rate of the group that was picked. */
    private double within;

    public JumpChain(Timeline line, RandomStream stream, double uniformRate) {
        this.line = line;
        this.stream = stream;
        this.uniformRate = uniformRate;
    }

    public void add(ClockGroup group) {
        groups = Arrays.copyOf(groups, group.index + 1);
        groups[group.index] = group;
        if (groups.length > leaves) {
            leaves *= 2;
            sums = new double[2 * leaves];
            for (ClockGroup each : groups) {
                update(each);
            }
        }
    }

    void changed(ClockGroup group) {
        update(group);
        if (group.hazard != null) {
            group.hazard.touch(group);
        }
    }

    private void update(ClockGroup group) {
        double sum = group.running() == 0 ? 0 : group.rate();
        if (group.compensator != null) {
            group.compensator.changeTo(sum);
        }
        double[] tree = sums;
        for (int at = leaves + group.index; at > 1; at >>= 1) {
            tree[at] = sum;
            sum += tree[at ^ 1];
        }
        tree[1] = sum;
    }

    /** Moves time on and picks the group that fires, or returns null if none can. */
    public @Nullable ClockGroup next() {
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
        return groups[at - leaves];
    }

    private double steps(double total) {
        return 1 + Math.floor(Math.log(stream.uniform()) / Math.log1p(-total / uniformRate));
    }

    public void fire(ClockGroup group) {
        line.events++;
        group.fired++;
        if (group.hazard != null) {
            group.hazard.fired(group.index);
        }
        Timer timer = group.alone != null ? group.alone : group.chainedCount == 0 ? null : member(group);
        int subject = 0;
        if (timer == null) {
            group.running--;
            changed(group);
        } else {
            subject = timer.subject;
            group.unset(timer);
        }
        if (timer != null && timer.action != null) {
            timer.action.run();
        } else {
            group.transition.accept(subject);
        }
    }

    /** Picks the clock within the group, or null for one of those that are only counted. */
    private @Nullable Timer member(ClockGroup group) {
        double place = within / group.unitRate;
        if (!group.varied) {
            int at = Math.min((int) place, group.running - 1);
            return at < group.chainedCount ? line.timers[group.chained[at]] : null;
        }
        Timer moving = null;
        for (int i = 0; i < group.chainedCount && place >= 0; i++) {
            Timer timer = line.timers[group.chained[i]];
            place -= timer.speed;
            moving = timer.speed > 0 ? timer : moving;
        }
        return place >= 0 && group.running > group.chainedCount ? null : moving;
    }
}
