package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.FactorSpec;
import dev.sojourn.queueing.internal.spec.NetworkFault;
import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One random factor on the rates of some sources.
 *
 * @param period the time between its draws, or 0 if neither it nor those rates have one
 */
public record DailyFactor(String name, Law law, double period, List<Integer> sources) implements Serializable {
    static List<DailyFactor> of(NetworkAnalysis analysis) {
        Map<String, DailyFactor> factors = new LinkedHashMap<>();
        for (int s = 0; s < analysis.spec.sources().size(); s++) {
            ArrivalProcess arrivals = analysis.spec.sources().get(s).arrivals();
            FactorSpec spec = arrivals.factor();
            if (spec != null && !arrivals.isSilent()) {
                String name = spec.name() != null ? "factor " + spec.name() : analysis.sourceNames.get(s) + ".factor";
                double period = spec.period() > 0
                        ? spec.period()
                        : arrivals.speed().period().orElse(0);
                factors.merge(name, new DailyFactor(name, spec.law(), period, List.of(s)), DailyFactor::with);
            }
        }
        return List.copyOf(factors.values());
    }

    private DailyFactor with(DailyFactor other) {
        String source = Integer.toString(other.sources.get(0) + 1);
        if (!law.toString().equals(other.law.toString())) {
            throw new NetworkFault(
                    NetworkFault.Part.SOURCE,
                    source,
                    "its " + name + " has another law at an earlier source. Give both the same, or another name.");
        } else if (period > 0 && other.period > 0 && period != other.period) {
            throw new NetworkFault(
                    NetworkFault.Part.SOURCE,
                    source,
                    "its " + name + " has another period at an earlier source. Give both the same 'factor-period'.");
        }
        return new DailyFactor(
                name,
                law,
                Math.max(period, other.period),
                Stream.concat(sources.stream(), other.sources.stream()).toList());
    }

    /** The time between draws in a run, or 0 for one draw. A steady state falls back on the period of the rest of the network. */
    public double periodIn(NetworkAnalysis analysis, boolean terminating) {
        return period > 0 || terminating
                ? period
                : analysis.steps().stream()
                        .mapToDouble(steps -> steps.period().orElse(0))
                        .max()
                        .orElse(0);
    }
}
