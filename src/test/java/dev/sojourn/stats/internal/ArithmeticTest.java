package dev.sojourn.stats.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.estimators.internal.variance.Replications;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
    @Test
    void mergingKeepsEverySumAndBoundsTheRows() {
        SegmentSums segments = new SegmentSums();
        double total = 0;
        for (int i = 1; i <= 10_001; i++) {
            total += i;
            segments.add(new double[] {1, i}, 1, Math.max(1, Integer.highestOneBit(i) / 32));
            assertTrue(segments.rows().length <= 65);
        }
        double[][] rows = segments.rows();
        assertArrayEquals(new double[] {10_001, total}, SegmentSums.sum(rows, 0, rows.length));
        assertEquals(256, rows[0][0]);
    }

    @Test
    void theRegressionRecoversAnExactFitDespiteRepeatedAndEmptyColumns() {
        SplittableRandom random = new SplittableRandom(1);
        double[] sizes = random.doubles(200, 1, 2).toArray();
        double[][] controls = new double[200][];
        double[] response = new double[200];
        for (int i = 0; i < 200; i++) {
            double a = random.nextGaussian();
            double b = 1e-9 * random.nextGaussian();
            controls[i] = new double[] {a, 0, b, 2 * a, sizes[i]};
            response[i] = 7 * sizes[i] + 3 * a - 1e9 * b;
        }
        double[] adjusted = new Regression(sizes, controls).adjust(response, 0);
        assertArrayEquals(Arrays.stream(sizes).map(size -> 7 * size).toArray(), adjusted, 1e-9);
    }

    /** With 40 useless controls on 160 rows, a plain fit would claim three quarters of the variance. */
    @Test
    void uselessControlsDoNotFlatterTheVariance() {
        SplittableRandom random = new SplittableRandom(2);
        double[] ones = new double[160];
        Arrays.fill(ones, 1);
        double claimed = 0;
        double real = 0;
        for (int run = 0; run < 1000; run++) {
            double[][] controls = new double[160][];
            Arrays.setAll(
                    controls,
                    i -> DoubleStream.generate(random::nextGaussian).limit(40).toArray());
            Regression regression = new Regression(ones, controls);
            double[] adjusted = regression.adjust(
                    DoubleStream.generate(random::nextGaussian).limit(160).toArray(), 0);
            real += Math.pow(Series.sum(adjusted), 2);
            claimed +=
                    new Replications().variance(Series.centred(adjusted), 160).value();
        }
        // The real variance is known to 4.5%.
        assertEquals(1, claimed / real, 0.2);
    }

    @Test
    void studentsQuantilesAreThoseOfTheTables() {
        assertEquals(12.7062047, StudentT.quantile(0.95, 1), 1e-6);
        assertEquals(2.0422725, StudentT.quantile(0.95, 30), 1e-6);
        assertEquals(3.1692727, StudentT.quantile(0.99, 10), 1e-6);
    }

    @Test
    void mserCutsOffATransient() {
        double[] series = new double[100];
        Arrays.setAll(series, i -> (i % 2 == 0 ? 1 : -1) + (i < 10 ? 50 : 0));
        assertEquals(10, Series.truncation(series));
    }
}
