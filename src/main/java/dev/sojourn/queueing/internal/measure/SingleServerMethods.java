package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Lazy;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.SourceSpec;
import dev.sojourn.queueing.internal.station.PlainStation;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.walk.internal.method.WalkMethods;
import dev.sojourn.walk.internal.path.DrawSource;
import dev.sojourn.walk.internal.path.LadderHeights;
import dev.sojourn.walk.internal.path.TwistedWalk;
import dev.sojourn.walk.internal.spec.MaximumStatistic;
import dev.sojourn.walk.internal.spec.WalkMeasure;
import dev.sojourn.walk.internal.spec.WalkSpec;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a network gains from being a GI/G/1 queue, whose steady-state wait is the maximum of a random walk. */
public final class SingleServerMethods implements Serializable {
    private final NetworkAnalysis analysis;
    private final @Nullable String objection;
    private final Lazy<List<WalkMethods>> methods = new Lazy<>(this::choose);

    public SingleServerMethods(NetworkAnalysis analysis) {
        this.analysis = analysis;
        objection = objection();
    }

    private List<ArrivalProcess> sources() {
        return analysis.spec.sources().stream()
                .map(SourceSpec::arrivals)
                .filter(source -> !source.isSilent())
                .toList();
    }

    private @Nullable String objection() {
        StationAnalysis station = analysis.stations.get(0);
        List<ArrivalProcess> sources = sources();
        if (!analysis.lone || !analysis.conditions.parsed.isEmpty()) {
            return "one station that each customer visits once";
        }
        if (!station.isPlain() || station.spec.mostServers() != 1 || station.limited) {
            return "one class at one steady server, first come first served, with unlimited room and patience";
        }
        if (!sources.stream()
                        .allMatch(
                                s -> s.isSingle() && s.gap() != null && s.gap().isIndependent() && s.isSteady())
                || (sources.size() > 1 && !sources.stream().allMatch(ArrivalProcess::isPoisson))) {
            return "single arrivals with independent gaps from one law";
        }
        return service().isIndependent() ? null : "independent service times";
    }

    private Law service() {
        return analysis.stations.get(0).classes.get(0).service();
    }

    private Law gap() {
        List<ArrivalProcess> sources = sources();
        return sources.size() == 1
                ? Objects.requireNonNull(sources.get(0).gap())
                : Law.exponential(Param.rate(
                        sources.stream().mapToDouble(ArrivalProcess::rate).sum()));
    }

    /** The methods for the wait and all that Little's law derives from it, then those for the law of the sojourn. */
    private List<WalkMethods> choose() {
        double rate = 1 / gap().mean();
        double work = service().mean();
        StationAnalysis station = analysis.stations.get(0);
        List<String> subjects = new ArrayList<>(List.of(station.name, NetworkSpec.SYSTEM));
        if (analysis.hasClasses()) {
            subjects.add(TallyLayout.name(
                    analysis, station.name, station.classes.get(0).kind()));
            subjects.add(TallyLayout.name(
                    analysis, NetworkSpec.SYSTEM, station.classes.get(0).kind()));
        }
        List<WalkMeasure> waits = new ArrayList<>();
        List<WalkMeasure> sojourns = new ArrayList<>();
        Map<String, Double> known = new HashMap<>();
        for (String subject : subjects) {
            waits.add(new WalkMeasure(subject + ".wait", MaximumStatistic.MEAN));
            waits.add(new WalkMeasure(subject + ".sojourn", MaximumStatistic.MEAN, 1, work));
            waits.add(new WalkMeasure(subject + ".queue", MaximumStatistic.MEAN, rate, 0));
            waits.add(new WalkMeasure(subject + ".number", MaximumStatistic.MEAN, rate, rate * work));
            known.putAll(Map.of(
                    subject + ".utilization",
                    rate * work,
                    subject + ".throughput",
                    rate,
                    subject + ".blocking",
                    0.0,
                    subject + ".abandonment",
                    0.0));
        }
        for (MeasureSpec extra : analysis.spec.extras()) {
            if (extra.isOverTime() || extra.tellsCustomersApart()) {
                continue;
            }
            MaximumStatistic statistic =
                    switch (extra.statistic()) {
                        case QUANTILE -> new MaximumStatistic.Percentile(extra.argument());
                        case ABOVE -> new MaximumStatistic.Tail(extra.argument());
                        default -> new MaximumStatistic.Moment((int) extra.argument());
                    };
            if (extra.of().endsWith(".wait")) {
                waits.add(new WalkMeasure(extra.name(), statistic));
            } else if (statistic.equals(MaximumStatistic.MEAN)) {
                waits.add(new WalkMeasure(extra.name(), statistic, 1, work));
            } else {
                sojourns.add(new WalkMeasure(extra.name(), statistic));
            }
        }
        var steps = dev.sojourn.walk.internal.spec.StepLaw.of(service(), gap());
        WalkMethods ofWaits = new WalkMethods(new WalkSpec(steps, WalkSpec.ENDLESS, null, Double.NaN, waits, known));
        return sojourns.isEmpty()
                ? List.of(ofWaits)
                : List.of(
                        ofWaits,
                        new WalkMethods(new WalkSpec(steps, WalkSpec.ENDLESS, service(), Double.NaN, sojourns, known)));
    }

    public List<Model> shortcuts() {
        return objection != null
                ? List.of()
                : methods.get().stream()
                        .flatMap(each -> each.shortcuts().stream())
                        .toList();
    }

    /** Says why methods do not apply. The measures must have been declared. */
    public void explain(Simulation sim) {
        if (objection != null) {
            WalkMethods.NAMES.forEach(name -> sim.knows().without(name, "it needs a GI/G/1 queue: " + objection));
        } else if (sim.horizon() == Double.POSITIVE_INFINITY) {
            methods.get().forEach(each -> each.explain(sim));
            heavyTraffic(sim);
        }
    }

    /**
     * In heavy traffic the mean of n waits has a relative variance of about 2 (ca² + cs²) / (n ρ (1 - ρ)²), from the
     * diffusion limit (Glynn and Iglehart, section 6). Measures that add a service time to the wait vary that much less.
     */
    private void heavyTraffic(Simulation sim) {
        double load = service().mean() / gap().mean();
        double spread = gap().variance() / Math.pow(gap().mean(), 2)
                + service().variance() / Math.pow(service().mean(), 2);
        if (load >= 0.8
                && load < 1
                && spread > 0
                && Double.isFinite(spread + service().moment(4))) {
            double events = 4 * spread / (load * (1 - load) * (1 - load));
            double wait = load * spread / (2 * (1 - load));
            double share = Math.pow(wait / (wait + 1), 2);
            List<String> declared = sim.names(Measure.class);
            for (String subject : List.of(analysis.stations.get(0).name, NetworkSpec.SYSTEM)) {
                Map.of(".wait", 1.0, ".queue", 1.0, ".sojourn", share, ".number", share)
                        .forEach((measure, factor) -> {
                            if (declared.contains(subject + measure)) {
                                sim.find(Measure.class, subject + measure).runLength(events * factor);
                            }
                        });
            }
        }
    }

    /** Throws {@link IllegalArgumentException} with the reason unless {@link #start} is possible. */
    public void checkStart() {
        String problem = "the run cannot start in steady state";
        Checks.require(objection == null, problem + ", which needs a GI/G/1 queue: " + objection + ". Start it empty.");
        try {
            methods.get().get(0).forSampling();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(problem + ": " + e.getMessage() + ". Start it empty.", e);
        }
    }

    /**
     * Puts time 0 at the start of a service. That customer's wait is an exact sample, and all who arrived during it are in
     * the queue, so that every later wait and sojourn has its steady-state law.
     */
    public void start(NetworkState network) {
        Simulation sim = network.sim;
        TwistedWalk twist = methods.get().get(0).forSampling();
        LadderHeights climb = new LadderHeights(twist, WalkSpec.ENDLESS, DrawSource.of(sim));
        Variate level = sim.variate("level of the first wait", Law.exponential(Param.rate(twist.root())));
        Variate gaps = sim.variate("gaps before time 0", gap());
        PlainStation station = (PlainStation) Objects.requireNonNull(network.stations[0]);
        double first = -climb.lastBelow(level.next());
        network.journal.keep(() -> {
            double time = first;
            do {
                station.seatSince(time);
                time += gaps.next();
            } while (time < 0);
            if (!gap().isExponential()) {
                network.sources.values().iterator().next().clock.setAfter(time);
            }
        });
        sim.knows().startsInSteadyState();
    }
}
