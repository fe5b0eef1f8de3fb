package dev.sojourn.walk.internal.path;

/** The twisted walk of one run, seen at its strict ascending ladder heights. */
public final class LadderHeights {
    private final StepSampler stepper;
    private final double[] weights;
    private final double rounding;
    private final long limit;
    /** The greatest height so far. */
    public double height;

    public long steps;

    /** Each walk ends after {@code limit} steps. */
    public LadderHeights(TwistedWalk twist, long limit, DrawSource draws) {
        stepper = new StepSampler(twist.steps, draws);
        weights = twist.weights;
        rounding = twist.steps.rounding();
        this.limit = limit;
    }

    public void restart(double from) {
        stepper.restart();
        height = from;
        steps = 0;
    }

    /** Goes on to the next ladder height. Returns false if the steps run out first. */
    public boolean rise() {
        double above = 0;
        for (long n = steps; n < limit; ) {
            above += stepper.next();
            n++;
            if (above > rounding) {
                steps = n;
                height += above;
                return true;
            }
        }
        steps = limit;
        return false;
    }

    /** The likelihood ratio at this ladder height, apart from exp(-root times height). */
    public double weight() {
        return weights[stepper.state];
    }

    /** Starts a new walk, and returns its last ladder height that is not above the level. */
    public double lastBelow(double level) {
        restart(0);
        double last = 0;
        while (rise() && height <= level) {
            last = height;
        }
        return last;
    }
}
