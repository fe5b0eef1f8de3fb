package dev.sojourn.engine.internal.clock;

/** The integral of the rate at which a group of exponential clocks fires. Its firings less this are a martingale. */
public final class Compensator {
    private final ClockGroup group;
    private final Timeline line;
    private double rate;
    private double since;
    private double integral;

    Compensator(ClockGroup group) {
        this.group = group;
        line = group.line;
        since = line.now;
        rate = group.rate();
        integral = (double) group.firings();
    }

    void changeTo(double next) {
        integral += rate * (line.now - since);
        since = line.now;
        rate = next;
    }

    /** The firings less the integral; or NaN once a reading was used, as the clock then fires at no known rate. */
    public double surplus() {
        return group.peeked ? Double.NaN : (double) group.firings() - integral - rate * (line.now - since);
    }
}
