package dev.sojourn.engine.internal.value;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.engine.internal.formula.LinearForm;
import org.junit.jupiter.api.Test;

class BirthDeathTest {
    private static Quadratic busy(double servers, double busy, double present) {
        return new BirthDeath(n -> Math.min(n, servers), servers, Double.POSITIVE_INFINITY, busy, present, false)
                .meanOf(n -> Math.min(n, servers), Quadratic.linear(present, LinearForm.of(0)));
    }

    private static double curvature(Quadratic function) {
        double[] matrix = new double[1];
        function.addBends(matrix, 1, 1);
        return matrix[0];
    }

    @Test
    void oneServerIsBusyForXOverOnePlusX() {
        Quadratic busy = busy(1, 0.9, 9);
        assertEquals(0.9, busy.value(), 1e-9);
        assertEquals(1 / 100.0, busy.slope().factors[0], 1e-7);
        assertEquals(-2 / 1000.0, curvature(busy), 1e-7);
    }

    @Test
    void aLongerQueueFollowsPollaczekAndKhinchine() {
        // With an scv of 3, x = b + 2 b^2 / (1 - b), whose derivatives at b = 0.8 are 49 and 500.
        Quadratic busy = busy(1, 0.8, 0.8 + 6.4);
        assertEquals(1 / 49.0, busy.slope().factors[0], 1e-6);
        assertEquals(-500 / Math.pow(49, 3), curvature(busy), 1e-6);
    }

    @Test
    void withoutAQueueEveryoneIsServed() {
        Quadratic busy = busy(Integer.MAX_VALUE, 5000, 5000);
        assertEquals(1, busy.slope().factors[0], 1e-9);
        assertEquals(0, curvature(busy), 1e-9);
    }
}
