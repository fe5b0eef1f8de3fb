package dev.sojourn.experiment.internal.run;

import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.point.EstimatorChoice;
import dev.sojourn.estimators.internal.point.MartingaleControls;
import dev.sojourn.experiment.internal.Options;
import java.util.List;

/** What martingale controls gain, on the measure that is furthest from its precision. */
final class ControlPayoff {
    private ControlPayoff() {}

    /** The events that the run would take without them, over those with them. */
    static double gain(List<EstimatorChoice> watched, Options options) {
        double with = 0;
        double without = 0;
        for (EstimatorChoice choice : watched) {
            IntervalEstimate best = choice.best();
            if (best.isSound() && best.merit() > 0) {
                double need = Math.pow(best.standardError() / options.allowed(best.value()), 2);
                // A fit that is held at its floor will gain more as the run grows.
                double promise = choice.all().stream()
                        .filter(each -> each.method().equals(MartingaleControls.NAME) && each.merit() > 0)
                        .mapToDouble(
                                each -> each.basis() == IntervalEstimate.Basis.FLOOR ? 0 : each.merit() / best.merit())
                        .reduce(1, Math::min);
                with = Math.max(with, need * promise);
                without = Math.max(without, need * choice.uncontrolledMerit() / best.merit());
            }
        }
        return with == 0 ? Double.POSITIVE_INFINITY : without / with;
    }
}
