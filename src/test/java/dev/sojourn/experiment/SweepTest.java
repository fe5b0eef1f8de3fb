package dev.sojourn.experiment;

import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.testing.Known;
import dev.sojourn.testing.Varied;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each check against a formula has the false-alarm rate of {@link dev.sojourn.testing.Evidence#assertAgrees}. */
class SweepTest {
    private static Known desk(Map<String, Double> at) {
        return Known.mmc(at.get("servers").intValue(), at.get("load"));
    }

    @Test
    void marksAnUnstablePointAndGoesOn() {
        SweepResult sweep = Sweep.over("load", 1.5, 0.5).and("servers", 1, 2).run(at -> desk(at).experiment()
                .precision(0.05));
        assertEquals(
                "[{load=1.5, servers=1.0}, {load=1.5, servers=2.0}, {load=0.5, servers=1.0}, {load=0.5, servers=2.0}]",
                sweep.points().stream().map(SweepResult.Point::values).toList().toString());
        assertEquals(Status.UNSTABLE, sweep.points().get(0).result().status());
        assertEquals(Status.UNSTABLE, sweep.status());
        for (SweepResult.Point point : sweep.points().subList(1, 4)) {
            assertEquals(Status.CONVERGED, point.result().status());
            assertAgrees(desk(point.values()).exact(), point.result().get("system.number"));
        }
        assertEquals(
                sweep.points().stream()
                        .mapToLong(point -> point.result().events())
                        .sum(),
                sweep.events());
    }

    /** Independent runs would put these eight noisy values in order about once in 10,000 times. */
    @Test
    void pointsShareTheirRandomNumbers() {
        Varied family = Varied.mm1ByService(0.8);
        double[] values = IntStream.range(0, 8).mapToDouble(i -> 1 + i * 1e-3).toArray();
        double[] waits = Sweep.over("p", values)
                .run(at -> family.experiment(at.get("p"))
                        .estimator("natural")
                        .horizon(100)
                        .replications(50))
                .points()
                .stream()
                .mapToDouble(point -> point.result().get("desk.number").value())
                .toArray();
        assertArrayEquals(Arrays.stream(waits).sorted().distinct().toArray(), waits);
    }

    @Test
    void aPointThatRefusesASettingLosesNoOther() {
        Function<Map<String, Double>, Experiment> twisted =
                at -> desk(at).experiment().estimator("twisted").precision(0.05);
        SweepResult sweep = Sweep.over("load", 0.5).and("servers", 2, 1).run(twisted);
        assertTrue(sweep.points().get(0).result().warnings().get(0).contains("twisted"));
        assertAgrees(1, sweep.points().get(1).result().get("system.number"));
        assertThrows(
                IllegalArgumentException.class,
                () -> Sweep.over("load", 0.5).and("servers", 2, 3).run(twisted));
        assertThrows(
                IllegalArgumentException.class, () -> Sweep.over("load", 0.5).and("load", 2));
    }

    @Test
    void eachPointMayHaveGradients() {
        SweepResult sweep = Sweep.over("p", 0.3, 0.5).run(at -> Varied.mm1ByRate(at.get("p"))
                .gradient(GradientMethod.AUTO)
                .events(400_000));
        assertAgrees(1 / 0.49, sweep.points().get(0).result().get("d(desk.wait)/d(p)"));
        assertAgrees(4, sweep.points().get(1).result().get("d(desk.wait)/d(p)"));
    }
}
