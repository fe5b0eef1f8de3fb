import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;

import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.Segments;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Law;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** A custom estimator: Y - b C, for the one of the model's controls C that leaves the least variance. */
public record BestControl() implements Estimator {
    @Override
    public String name() {
        return "best-control";
    }

    @Override
    public Optional<Interval> estimate(Segments measure) {
        return measure.controls().stream()
                .map(control -> adjusted(measure, control))
                .filter(interval -> interval.standardError() > 0)
                .min(Comparator.comparingDouble(Interval::standardError));
    }

    private static Interval adjusted(Segments measure, Segments control) {
        double[] y = measure.terms();
        double[] c = control.terms();
        double b = dot(y, c) / dot(c, c);
        double[] left =
                IntStream.range(0, y.length).mapToDouble(i -> y[i] - b * c[i]).toArray();
        return measure.interval(measure.value() - b * control.value(), left);
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }

    public static void main(String[] args) {
        Queueing desk = Queueing.builder()
                .station("desk", station -> station.servers(3).service(Law.erlang(2, mean(2.5))))
                .source("desk", Law.exponential(rate(1)))
                .build();
        System.out.println(
                Experiment.of(desk).estimator(new BestControl()).run().get("desk.wait"));
    }
}
