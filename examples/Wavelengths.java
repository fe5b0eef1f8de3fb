import static dev.sojourn.random.Param.mean;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.loss.Continuity;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.random.Law;

/** An optical ring of eight nodes with 16 wavelengths: how many fewer requests does first fit refuse than random fit? */
public final class Wavelengths {
    private static final int NODES = 8;

    private Wavelengths() {}

    private static LossNetwork ring(Continuity fit) {
        return LossNetwork.builder()
                .name(fit.name())
                .topology(map -> {
                    for (int node = 1; node <= NODES; node++) {
                        map.edge("n" + node, "n" + (node % NODES + 1));
                    }
                    map.circuits(16).paths(2);
                })
                .traffic(calls -> calls.total(40).holding(Law.exponential(mean(1))))
                .continuity(fit)
                .build();
    }

    public static void main(String[] args) {
        var comparison =
                Experiment.of(ring(Continuity.FIRST_FIT)).precision(0.05).compare(ring(Continuity.RANDOM_FIT));
        comparison.models().forEach(each -> System.out.println(each.model() + ": " + each.get("system.blocking")));
        System.out.println("The difference: " + comparison.difference("system.blocking", 0, 1));
    }
}
