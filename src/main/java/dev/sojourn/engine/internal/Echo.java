package dev.sojourn.engine.internal;

import dev.sojourn.engine.Model;

/** Keeps the first path of an antithetic pair once more on its own, to show what the second one gained. */
public record Echo() implements Widening {
    @Override
    public int copies() {
        return 2;
    }

    @Override
    public Track open(Model model, Setup setup, long seed, long part) {
        return new Widened(new Run(model, setup, seed, part, false), copies()) {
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
