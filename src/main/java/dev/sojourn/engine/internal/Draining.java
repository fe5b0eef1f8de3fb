package dev.sojourn.engine.internal;

import dev.sojourn.engine.Halt;
import java.util.function.BooleanSupplier;

/** The part of a replication after its horizon. Counts and samples go on, but averages over time have ended. */
final class Draining {
    /** Events in which nobody leaves, after which nobody is taken to leave ever. Shifts and breakdowns may go on for ever. */
    private static final long WITHOUT_EXIT = 1 << 23;

    private final Drainable model;

    /** The sums up to the horizon, until they are read. */
    private double[] held;

    Draining(Drainable model, double[] held) {
        this.model = model;
        this.held = held;
        model.close();
    }

    /** Runs the path until the model is empty. Returns false if cancelled. */
    boolean run(PathRun path, BooleanSupplier cancelled) {
        for (int inside = model.inside(); inside > 0; inside = model.inside()) {
            path.until(() -> model.inside() == 0, path.events() + WITHOUT_EXIT);
            if (cancelled.getAsBoolean() && model.inside() > 0) {
                return false;
            } else if (path.isStopped()) {
                return true;
            } else if (model.inside() >= inside) {
                throw new Halt(Halt.Reason.STALLED, "the network cannot empty after the horizon: " + model.whyStuck());
            }
        }
        return true;
    }

    /** Adds the sums up to the horizon to the row, the first time that it is called. */
    void read(double[] row, int offset) {
        for (int c = 0; c < held.length; c++) {
            row[offset + c] += held[c];
        }
        held = new double[0];
    }
}
