import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;

import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Law;

/**
 * A custom output analysis: standardized time series, by the area estimator. Within a batch, the partial sums less their
 * straight line are nearly a Brownian bridge, and the area under it is normal with a variance in proportion to the one sought.
 */
public record StandardizedTimeSeries() implements OutputAnalysis {
    @Override
    public String name() {
        return "standardized-time-series";
    }

    @Override
    public Variance variance(double[] terms, int batches) {
        // The area has three times the bias of batch means, so its batches are four times as long.
        int count = Math.max(1, batches / 4);
        double variance = 0;
        for (int batch = 0; batch < count; batch++) {
            int from = batch * terms.length / count;
            int m = (batch + 1) * terms.length / count - from;
            double area = 0;
            for (int k = 0; k < m; k++) {
                area += (k - (m - 1) / 2.0) * terms[from + k];
            }
            variance += 12 * area * area / ((double) m * m - 1);
        }
        return new Variance(variance, count);
    }

    public static void main(String[] args) {
        Queueing desk = Queueing.builder()
                .station("desk", station -> station.servers(3).service(Law.erlang(2, mean(2.5))))
                .source("desk", Law.exponential(rate(1)))
                .build();
        Experiment experiment = Experiment.of(desk).analysis(new StandardizedTimeSeries());
        System.out.println(experiment.run().get("desk.wait"));
    }
}
