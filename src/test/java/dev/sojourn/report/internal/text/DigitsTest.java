package dev.sojourn.report.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
    @ParameterizedTest
    @CsvSource({
        "9.01234, 8.97123, 9.05345, 9.012, 8.971 to 9.054",
        "123456.7, 121000.1, 125913.3, 123500, 121000 to 126000",
        "1.23456e-10, 1.2e-10, 1.27e-10, 1.235e-10, 1.200e-10 to 1.270e-10",
        "-0.00004, -0.5, 0.49992, 0, -0.50 to 0.50",
        "2.5, 2.5, 2.5, 2.5, 2.5 to 2.5"
    })
    void roundsToTheSecondDigitOfTheHalfWidth(double value, double low, double high, String shown, String interval) {
        assertEquals(shown, Digits.within(value, (high - low) / 2));
        assertEquals(interval, Digits.interval(low, high));
    }

    @Test
    void aPrintedIntervalHoldsTheTrueOneAndLittleMore() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 5000; i++) {
            double low = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-20, 20));
            double high = low + Math.abs(low) * Math.pow(10, random.nextDouble(-7, 2));
            double[] ends = Stream.of(Digits.interval(low, high).split(" to "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertTrue(ends[0] <= low && high <= ends[1] && ends[1] - ends[0] <= 1.1 * (high - low), low + " " + high);
        }
    }

    @Test
    void groupsThousands() {
        assertEquals(
                List.of("0", "999", "1,000", "-100,000"),
                Stream.of(0, 999, 1000, -100000).map(Digits::count).toList());
    }
}
