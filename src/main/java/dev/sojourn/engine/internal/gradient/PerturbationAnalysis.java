package dev.sojourn.engine.internal.gradient;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.SamplePath;
import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.internal.NumberText;
import java.util.Iterator;

/**
 * Perturbation analysis (Glynn and Iglehart, section 15). The copy holds the tallies of a second model, whose parameter is
 * moved very slightly. It makes the same choices and fires its clocks in the same order as the first, so the difference
 * over the step is the derivative along a fixed order of events.
 */
public record PerturbationAnalysis(Model moved) implements Augmentation {
    @Override
    public int copies() {
        return 2;
    }

    @Override
    public SamplePath open(Model model, EngineSetup setup, long seed, long part) {
        return new Path(model, moved, setup, seed, part);
    }

    /**
     * Says whether the two paths' times drift apart between neighbouring events, as when one of two independent streams of
     * arrivals is faster. The derivative's variance then grows without bound.
     */
    boolean driftsFrom(Model model, EngineSetup setup, long seed, long part, long events) {
        Path path = new Path(model, moved, setup, seed, part);
        path.toEvents(events / 2);
        double early = path.jitter;
        path.toEvents(events);
        // A linear drift makes the second half seven times as large as the first.
        return path.jitter - early > 4 * early;
    }

    private static final class Path extends AugmentedPath {
        private final PathRun twin;
        private final boolean terminating;
        /** How much later the twin had the last event. */
        private double lag;
        /** The sum of the squared changes in the lag. */
        private double jitter;

        Path(Model model, Model moved, EngineSetup setup, long seed, long part) {
            super(new PathRun(model, setup, seed, part, false), 2);
            Iterator<VariateStream> sources = run.catalog().sources.iterator();
            twin = new PathRun(moved, setup.withControls(null), seed, part, false, source -> {
                VariateStream first = sources.next();
                if (source.probabilities != null) {
                    source.drawAs(first);
                }
            });
            terminating = setup.terminating();
            run.lead(this::follow);
        }

        private void follow(Timer timer) {
            if (!twin.follow(timer)) {
                throw new Halt(
                        Halt.Reason.STALLED,
                        "perturbation analysis cannot go on: at time " + NumberText.of(run.now())
                                + " the slightest change of the parameter leaves clock '" + timer.group.name
                                + "' unset. Use finite differences.");
            }
            double next = twin.now() - run.now();
            jitter += (next - lag) * (next - lag);
            lag = next;
        }

        private void catchUp() {
            if (run.isRecursion()) {
                twin.toEvents(run.events());
            } else {
                // A horizon is the same for both. Any other cut lies equally far behind the last event.
                twin.catalog().line.moveTo(run.now() + (terminating && !run.isStopped() ? 0 : lag));
            }
        }

        @Override
        void readCopies(double[] own, double[] row, int offset, int runs) {
            catchUp();
            twin.read(row, offset);
            row[offset + Columns.RUNS] += runs;
        }

        @Override
        public void startOtherwise() {
            super.startOtherwise();
            twin.startOtherwise();
        }

        @Override
        public boolean end() {
            catchUp();
            twin.close();
            boolean whole = super.end();
            catchUp();
            return whole && twin.end();
        }
    }
}
