import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Law;

/** A custom observer: how long does a server work without a break? */
public record BusySpells(String level) implements Observer {
    @Override
    public void attach(Simulation sim) {
        Level busy = sim.find(Level.class, level);
        Samples spells = sim.samples("spells");
        double[] since = {Double.NaN};
        sim.afterEvent(clock -> {
            boolean inSpell = !Double.isNaN(since[0]);
            if (busy.value() > 0 && !inSpell) {
                since[0] = sim.now();
            } else if (busy.value() == 0 && inSpell) {
                spells.add(sim.now() - since[0]);
                since[0] = Double.NaN;
            }
        });
        sim.measure("spell", spells.mean());
    }

    public static void main(String[] args) {
        Queueing desk = Queueing.builder()
                .station("desk", station -> station.service(Law.erlang(2, mean(1))))
                .source("desk", Law.exponential(rate(0.8)))
                .build();
        System.out.println(Experiment.of(desk)
                .observe(new BusySpells("desk.busy"))
                .watch("spell")
                .run()
                .get("spell"));
    }
}
