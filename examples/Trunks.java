import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.random.Law;

/** A loss network: voice calls overflow to a second link, which keeps three circuits for its own video calls. */
public final class Trunks {
    private Trunks() {}

    public static void main(String[] args) {
        LossNetwork network = LossNetwork.builder()
                .link("direct", link -> link.circuits(30))
                .link("shared", link -> link.circuits(24).reserve(3))
                .calls("voice", calls -> calls.rate(10)
                        .holding(Law.lognormal(mean(3), scv(2)))
                        .route("direct")
                        .route("shared"))
                .calls("video", calls -> calls.rate(1)
                        .holding(Law.exponential(mean(5)))
                        .size(3)
                        .route("shared"))
                .build();

        Result result = Experiment.of(network).precision(0.01).run();
        for (String measure : result.watched()) {
            Estimate blocking = result.get(measure);
            System.out.println(blocking);
        }
    }
}
