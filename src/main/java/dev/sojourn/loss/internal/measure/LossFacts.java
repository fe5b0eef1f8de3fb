package dev.sojourn.loss.internal.measure;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Steps;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.loss.internal.cost.ReducedLoad;
import dev.sojourn.loss.internal.run.CallStream;
import dev.sojourn.loss.internal.run.LinkState;
import dev.sojourn.loss.internal.run.LossNetworkState;
import dev.sojourn.loss.internal.spec.CallClassSpec;
import dev.sojourn.loss.internal.spec.LinkSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Tells the experiment what is certain about a loss network: its loads, its period, and a second way to start. */
public final class LossFacts {
    private final DeclaredFacts facts;
    private final LossNetworkState network;

    private LossFacts(DeclaredFacts facts, LossNetworkState network) {
        this.facts = facts;
        this.network = network;
    }

    public static void declare(Simulation sim, LossNetworkState network) {
        LossFacts known = new LossFacts(DeclaredFacts.of(sim), network);
        known.facts.stable = true;
        // No queue builds up behind a long call, so a finite variance is enough. The measures warn of a holding time
        // without one.
        known.facts.judgedTails = law -> Double.isFinite(law.variance())
                || network.streams.stream()
                        .anyMatch(stream -> stream.calls.holding().equals(law));
        LossControlWeights.declare(sim.knows(), network);
        sim.describe(known::describe);
        if (network.steady) {
            known.longRun();
        }
        if (network.interchangeable) {
            ReducedLoad.declare(known.facts, network);
        }
    }

    private void describe() {
        Map<String, Double> offered = new HashMap<>();
        for (CallStream stream : network.streams) {
            CallClassSpec calls = stream.calls;
            for (String link : calls.routes().get(0)) {
                offered.merge(link, calls.rate() * calls.holding().mean() * calls.size(), Double::sum);
            }
            LossControlWeights.pair(facts, stream);
            if (stream.varies) {
                facts.without("likelihood-ratio", "a varying rate is the speed of a clock, which has no likelihood");
            }
            Steps steps = calls.steps();
            if (network.steady && steps != null && !calls.isPeriodic() && steps.varies()) {
                facts.warn("In the long run class '" + calls.name() + "' has its last rate, "
                        + NumberText.of(calls.rate()) + ". Give a horizon or a period to see the earlier ones.");
            }
        }
        for (LinkState link : network.links.values()) {
            LinkSpec spec = link.spec;
            if (spec.circuits() > 0 && !link.dead) {
                facts.load(spec.name(), offered.getOrDefault(spec.name(), 0.0) / spec.circuits());
            }
            for (String clock : link.changes ? List.of(".failure", ".repair") : List.<String>of()) {
                facts.near(spec.name() + clock, spec.name() + ".occupancy", spec.name() + ".nearly full");
            }
            LinkSpec.Outage outage = spec.outage();
            if (network.steady && outage != null && !(link.dead && outage.from() == 0)) {
                facts.warn("In the long run link '" + spec.name() + "' is " + (link.dead ? "down" : "up")
                        + ". Give a horizon to see its failure at time " + NumberText.of(outage.from()) + ".");
            }
        }
        if (network.links.values().stream().allMatch(link -> link.busy == null || link.full != null)) {
            facts.talliesShowAllLimits();
        }
    }

    private void longRun() {
        long circuits = network.links.values().stream()
                .mapToLong(link -> link.spec.circuits())
                .sum();
        if (circuits <= Limits.CUSTOMERS && network.streams.stream().anyMatch(stream -> stream.routes.length > 1)) {
            facts.otherStart(network::fill);
        } else if (circuits <= Limits.CUSTOMERS && network.streams.size() > 1) {
            // One class alone is a birth and death process with falling odds, which has one regime.
            facts.fullStart(network::fill);
        }
        TreeSet<Double> starts = new TreeSet<>();
        double period = 0;
        for (CallStream stream : network.streams) {
            Steps steps = stream.calls.steps();
            if (steps != null && stream.calls.isPeriodic()) {
                IntStream.range(0, steps.count()).forEach(i -> starts.add(steps.time(i)));
                period = steps.period().orElseThrow();
            }
        }
        if (period > 0) {
            facts.period(period, starts.stream().mapToDouble(start -> start).toArray());
            facts.without("regenerative", "the arrival rate varies with the time");
        } else {
            LossRegeneration.declare(facts, network);
        }
    }
}
