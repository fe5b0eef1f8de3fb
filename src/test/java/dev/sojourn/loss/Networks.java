package dev.sojourn.loss;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;

import dev.sojourn.random.Law;

/** The networks of Srikant and Whitt, and exact answers. */
final class Networks {
    static final Law UNIT = Law.exponential(mean(1));

    private Networks() {}

    static LossNetwork link(int circuits, Law gap, Law holding) {
        return LossNetwork.builder()
                .link("trunk", l -> l.circuits(circuits))
                .calls("calls", c -> c.gap(gap).holding(holding).route("trunk"))
                .build();
    }

    static LossNetwork link(int circuits, double rate, Law holding) {
        return link(circuits, Law.exponential(rate(rate)), holding);
    }

    static LossNetwork triangle(int circuits, int reserve, Law holding, double... rates) {
        String[] names = {"ab", "bc", "ac"};
        var network = LossNetwork.builder();
        for (int i = 0; i < 3; i++) {
            int k = i;
            network.link(names[k], l -> l.circuits(circuits).reserve(reserve));
            network.calls(names[k], c -> c.rate(rates[k])
                    .holding(holding)
                    .route(names[k])
                    .route(names[(k + 1) % 3], names[(k + 2) % 3]));
        }
        return network.build();
    }

    static double erlangB(int circuits, double load) {
        double blocking = 1;
        for (int n = 1; n <= circuits; n++) {
            blocking = load * blocking / (n + load * blocking);
        }
        return blocking;
    }
}
