package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.split.Importances;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.random.internal.Cases;
import java.util.Arrays;
import java.util.Objects;

/**
 * The importance function for a long time in stations in a row that serve in the order of arrival: the most that any customer
 * has of its time so far, plus an allowance for each who came before it and is still there.
 *
 * <p>In M/M/1 the chance that a customer of age a, with k services to go, stays longer than a large t is about
 * exp(-(μ - λ)(t - a)) (μ / λ)<sup>k</sup>. So one service is worth log(μ / λ) / (μ - λ) of age. That is taken at the station
 * with the highest load. Where customers overtake by rule, or pass a station twice, it would be a poor guide.
 */
final class DelayImportance {
    private final NetworkState network;
    private final boolean waits;
    private final double allowance;

    private DelayImportance(NetworkState network, boolean waits, double allowance) {
        this.network = network;
        this.waits = waits;
        this.allowance = allowance;
    }

    /** Declares it for the share of times above a threshold, if it suits the network and those times. */
    static void declare(Importances all, NetworkState network, MeasureSpec extra, Quantity share) {
        NetworkAnalysis analysis = network.analysis;
        String subject = extra.of().substring(0, extra.of().lastIndexOf('.'));
        boolean waits = extra.of().endsWith(".wait");
        boolean alone = analysis.stations.size() == 1;
        if (!isRow(analysis)
                || !extra.series().isWhole()
                || !(alone || (!waits && subject.equals(NetworkSpec.SYSTEM)))) {
            return;
        }
        double rate = analysis.spec.sources().get(0).arrivals().rate();
        double load = 0;
        for (StationAnalysis station : analysis.stations) {
            ClassService visit = station.classes.get(0);
            load = Math.max(
                    load,
                    analysis.traffic.offered(station, visit)
                            * Cases.greatestMean(visit.service())
                            / station.spec.mostServers());
        }
        if (load > 0 && load < 1) {
            DelayImportance function = new DelayImportance(network, waits, -load * Math.log(load) / (1 - load) / rate);
            all.add(share, "the longest " + (waits ? "wait" : "stay") + " in prospect", function::value);
        }
    }

    private static boolean isRow(NetworkAnalysis analysis) {
        return analysis.spec.classes().size() == 1
                && analysis.spec.sources().size() == 1
                && analysis.population == 0
                && !analysis.flows.forks
                && analysis.stations.stream()
                        .allMatch(station -> station.runsPlain()
                                && station.targets.size() <= 1
                                && analysis.traffic
                                                .movesInto(station, station.classes.get(0))
                                                .size()
                                        == 1)
                && analysis.stations.stream()
                                .filter(station -> station.feeders.isEmpty())
                                .count()
                        == 1;
    }

    private double value() {
        double[] entered = network.customers.entries();
        Arrays.sort(entered);
        // At one station, those who wait are the latest to have come.
        int first = waits
                ? entered.length - Objects.requireNonNull(network.stations[0]).waiting()
                : 0;
        // Until somebody waits, a wait comes nearer with each server that is taken.
        double most = entered.length * allowance;
        for (int k = first; k < entered.length; k++) {
            most = Math.max(most, network.time.now - entered[k] + (k + 1) * allowance);
        }
        return most;
    }
}
