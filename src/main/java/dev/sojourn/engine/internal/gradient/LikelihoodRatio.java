package dev.sojourn.engine.internal.gradient;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.SamplePath;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.variate.DrawListener;
import dev.sojourn.random.Law;
import java.util.Arrays;
import java.util.Map;

/**
 * Likelihood ratios (Glynn and Iglehart, section 15). The first copy holds each sum Y as Y (1 + step S), with S the score
 * of the draws before it: to first order, the sum under a parameter moved by the step. In a replication S covers all draws.
 * In steady state it covers a window of time, which keeps its variance bounded, and the second copy uses half of that
 * window to show how much the older draws matter.
 */
public final class LikelihoodRatio implements Augmentation {
    private static final long serialVersionUID = 1;
    private static final int CELLS = 16;

    private final Map<String, ScoreFunction> scores;
    private final double step;
    private final double window;

    LikelihoodRatio(Map<String, ScoreFunction> scores, double step, double window) {
        this.scores = scores;
        this.step = step;
        this.window = window;
    }

    @Override
    public int copies() {
        return 3;
    }

    @Override
    public SamplePath open(Model model, EngineSetup setup, long seed, long part) {
        double[] recent = new double[CELLS + 1];
        PathRun run = new PathRun(model, setup, seed, part, false, source -> {
            ScoreFunction score = scores.get(source.name);
            if (score != null) {
                source.listener(new Scorer(score, recent));
            }
        });
        return new Path(run, recent, setup.terminating() ? Double.POSITIVE_INFINITY : window / CELLS);
    }

    @Override
    public String toString() {
        return "likelihood ratios of " + scores.keySet() + ", step " + step + ", window " + window;
    }

    private static final class Scorer implements DrawListener {
        private final ScoreFunction score;
        private final double[] recent;

        Scorer(ScoreFunction score, double[] recent) {
            this.score = score;
            this.recent = recent;
        }

        @Override
        public void drawn(double value) {
            recent[0] += score.of(value);
        }

        /** A law that the model passes does not depend on the parameter, or this method would have been refused. */
        @Override
        public void drawn(double value, Law law) {}
    }

    private final class Path extends AugmentedPath {
        /** The score of each cell of time, the present one first. */
        private final double[] recent;

        private final double cell;
        private final double[] fresh = new double[width];
        private final double[] sums = new double[3 * width];
        private double next;
        private long eventsBefore;
        private int quiet;

        Path(PathRun run, double[] recent, double cell) {
            super(run, 3);
            this.recent = recent;
            this.cell = cell;
            next = cell;
        }

        private double score(int cells) {
            double sum = 0;
            for (int i = 0; i <= cells; i++) {
                sum += recent[i];
            }
            return sum;
        }

        private void weigh() {
            run.read(fresh, 0);
            double whole = score(CELLS);
            double half = score(CELLS / 2);
            for (int c = 0; c < width; c++) {
                sums[c] += fresh[c];
                sums[width + c] += fresh[c] * whole;
                sums[2 * width + c] += fresh[c] * half;
                fresh[c] = 0;
            }
        }

        private void nextCell() {
            weigh();
            System.arraycopy(recent, 0, recent, 1, CELLS);
            recent[0] = 0;
            next = run.now() + cell;
            quiet = run.events() == eventsBefore ? quiet + 1 : 0;
            eventsBefore = run.events();
        }

        @Override
        public boolean toTime(double time, boolean inclusive) {
            while (next < time) {
                if (!run.toTime(next, false)) {
                    return false;
                }
                nextCell();
            }
            return run.toTime(time, inclusive);
        }

        @Override
        public boolean toEvents(long events) {
            // After a whole window without events no score is left, so the path can skip to its next event, or halt.
            while (run.events() < events
                    && (quiet > CELLS ? run.toEvents(run.events() + 1) : run.toTime(next, false, events))) {
                nextCell();
            }
            return run.events() >= events;
        }

        @Override
        void readOwn(double[] own) {
            weigh();
            System.arraycopy(sums, 0, own, 0, width);
        }

        @Override
        void readCopies(double[] own, double[] row, int offset, int runs) {
            for (int c = 0; c < 2 * width; c++) {
                row[offset + c] += own[c % width] + step * sums[width + c];
            }
            row[offset + Columns.RUNS] += runs * (1 + step * score(CELLS));
            Arrays.fill(sums, 0);
        }
    }
}
