package dev.sojourn.engine.internal.gradient;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.SamplePath;
import dev.sojourn.engine.internal.tally.Columns;

/** Keeps the first path of an antithetic pair once more on its own, to show what the second one gained. */
public record AntitheticBaseline() implements Augmentation {
    @Override
    public int copies() {
        return 2;
    }

    @Override
    public SamplePath open(Model model, EngineSetup setup, long seed, long part) {
        return new AugmentedPath(new PathRun(model, setup, seed, part, false), copies()) {
            @Override
            void readCopies(double[] own, double[] row, int offset, int runs) {
                if (!setup.mirrored()) {
                    row[offset + Columns.RUNS] += runs;
                    for (int c = 0; c < width; c++) {
                        row[offset + c] += own[c];
                    }
                }
            }
        };
    }
}
