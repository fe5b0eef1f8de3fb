import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.random.Law;

/** A new GSMP: machines that fail and queue for one repairer. */
public record RepairShop(int machines) implements Model {
    @Override
    public void build(Simulation sim) {
        Clocks life = sim.clocks("life", Law.exponential(mean(10)));
        Clock repair = sim.clock("repair", Law.gamma(mean(1), scv(0.5)));
        Level broken = sim.level("broken");
        Count repairs = sim.count("repairs");

        life.onFire(machine -> {
            broken.add(1);
            if (!repair.isSet()) {
                repair.set();
            }
        });
        repair.onFire(() -> {
            broken.add(-1);
            repairs.add();
            life.start();
            if (broken.value() > 0) {
                repair.set();
            }
        });
        for (int i = 0; i < machines; i++) {
            life.start();
        }

        sim.measure("broken", broken.average()).headline();
        sim.measure("downtime", broken.average().over(repairs.rate()));
    }

    public static void main(String[] args) {
        System.out.println(Experiment.of(new RepairShop(10)).precision(0.002).run());
    }
}
