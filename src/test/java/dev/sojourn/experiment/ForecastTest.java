package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.random.Law;
import dev.sojourn.testing.Known;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ForecastTest {
    /** The variance behind each figure is known to about 15%, so a factor of two is over three standard errors away. */
    @Test
    void predictsARunLongerThanItsPilot() {
        Experiment experiment = Known.link("", 10, 6, Law.exponential(mean(1)))
                .experiment()
                .estimator("natural")
                .precision(0.005);
        Forecast forecast = experiment.seed(2).plan();
        double ratio = forecast.events() / (double) experiment.run().events();
        assertTrue(ratio > 0.5 && ratio < 2, "ratio " + ratio);
        assertEquals(Forecast.Basis.PILOT, forecast.basis());
        assertTrue(forecast.events() > 4e6 && forecast.seconds() > 0);
        Map<String, Double> variances = forecast.methods().stream()
                .collect(Collectors.toMap(Forecast.Method::estimator, Forecast.Method::variance));
        assertTrue(variances.get("combination") < variances.get("indirect"), variances::toString);
    }

    @Test
    void takesTheFormulaInHeavyTraffic() {
        double load = 0.999;
        Forecast forecast = Known.mm1(load).experiment().estimator("natural").plan();
        // The exact asymptotic variance of the mean wait over its square, for each customer of two events.
        double relative = (2 + 5 * load - 4 * load * load + Math.pow(load, 3)) / (load * Math.pow(1 - load, 2));
        double exact = 2 * relative * Math.pow(1.96 / 0.01, 2);
        assertEquals(Forecast.Basis.FORMULA, forecast.basis());
        assertEquals(1.3, forecast.events() / exact, 0.02);
        assertTrue(forecast.pilot().warnings().toString().contains("exceed its budget"));
    }

    @Test
    void needsAPrecisionAndASteadyState() {
        assertThrows(IllegalArgumentException.class, Known.mm1(0.5).experiment().events(1000)::plan);
        Forecast forecast = Known.mm1(1.5).experiment().plan();
        assertEquals(Status.UNSTABLE, forecast.pilot().status());
        assertTrue(Double.isNaN(forecast.events()));
    }
}
