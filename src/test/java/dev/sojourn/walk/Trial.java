package dev.sojourn.walk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import java.util.Arrays;

/**
 * Runs one shortcut for a fixed number of replications and fits its methods by least squares, apart from the experiment.
 * Comparisons allow 4.5 standard errors, so each fails by chance about once in 150,000.
 */
final class Trial {
    record Fit(double value, double sd, double error) {
        void assertNear(double exact) {
            assertEquals(exact, value, 4.5 * error);
            assertTrue(error < 0.03 * Math.abs(exact), "too noisy to tell: " + this);
        }
    }

    private final PathRun run;
    private final double[][] rows;
    private final double[] total;

    private Trial(PathRun run, int replications) {
        this.run = run;
        rows = new double[replications][run.width()];
        total = new double[run.width()];
        for (double[] row : rows) {
            run.toEvents(run.events() + 1);
            run.read(row, 0);
            for (int j = 0; j < row.length; j++) {
                total[j] += row[j];
            }
        }
    }

    static Trial of(Model model, String measure, String method, int replications) {
        for (Model shortcut : model.shortcuts()) {
            PathRun run = new PathRun(shortcut, EngineSetup.PLAIN, 1, 0, true);
            DeclaredMeasure target = run.catalog().measures.get(measure);
            if (target != null && target.methods.stream().anyMatch(m -> m.name().equals(method))) {
                return new Trial(run, replications);
            }
        }
        throw new AssertionError("no shortcut has " + method + " for " + measure);
    }

    static Fit fit(Model model, String measure, String method, int replications) {
        return of(model, measure, method, replications).fit(measure, method);
    }

    static DeclaredMeasure declared(Model model, String measure) {
        return new PathRun(model, EngineSetup.PLAIN, 1, 0, true)
                .catalog()
                .measures
                .get(measure);
    }

    double stepsPerReplication() {
        return run.events() / 2.0 / rows.length;
    }

    private double[] influence(Formula quantity) {
        double[] gradient = new double[total.length];
        quantity.gradient(total, rows.length, gradient);
        return Arrays.stream(rows)
                .mapToDouble(row -> LinearAlgebra.dot(gradient, row))
                .toArray();
    }

    Fit fit(String measure, String name) {
        return fit(method(measure, name));
    }

    private DeclaredMeasure.Method method(String measure, String name) {
        return run.catalog().measures.get(measure).methods.stream()
                .filter(m -> m.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private Fit fit(DeclaredMeasure.Method method) {
        double[] y = influence(method.estimator());
        double[][] x = method.controls().stream().map(this::influence).toArray(double[][]::new);
        double[][] normal = new double[x.length][x.length];
        double[] right = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            right[i] = LinearAlgebra.dot(x[i], y);
            for (int j = 0; j < x.length; j++) {
                normal[i][j] = LinearAlgebra.dot(x[i], x[j]);
            }
        }
        double[] beta = x.length == 0 ? right : LinearAlgebra.solve(normal, right);
        double value = method.estimator().value(total);
        for (int i = 0; i < x.length; i++) {
            value -= beta[i] * method.controls().get(i).value(total);
        }
        double sd = Math.sqrt((LinearAlgebra.dot(y, y) - LinearAlgebra.dot(beta, right)) / rows.length);
        return new Fit(value, sd, sd / Math.sqrt(rows.length));
    }
}
