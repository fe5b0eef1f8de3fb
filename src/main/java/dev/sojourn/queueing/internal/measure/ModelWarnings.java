package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Facts;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.WhenFull;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;

/** Warns of the parts of a description that do nothing, or not what they seem to. */
final class ModelWarnings {
    private ModelWarnings() {}

    static void declare(NetworkAnalysis analysis, Facts facts) {
        for (StationAnalysis station : analysis.stations) {
            if (station.classes.isEmpty()) {
                facts.warn("no customer ever comes to station '" + station.name + "'");
            } else {
                preemption(station, facts);
                room(station, facts);
                station.classes.stream()
                        .flatMap(visit -> visit.givesBack().stream())
                        .filter(resource -> !analysis.isTaken(resource))
                        .forEach(resource -> facts.warn("station '" + station.name + "' gives back '" + resource
                                + "', which nobody takes. What a service uses is freed by itself."));
            }
        }
        for (ResourceSpec resource : analysis.spec.resources()) {
            if (!analysis.isNeeded(resource.name())) {
                facts.warn("nobody uses or takes resource '" + resource.name() + "'");
            } else if (resource.preemption() != Preemption.NONE && !analysis.isUsed(resource.name())) {
                facts.warn(
                        "preemption of resource '" + resource.name()
                                + "' does nothing, as units that are taken are never taken away. Only 'uses' can be interrupted.");
            }
        }
    }

    private static void preemption(StationAnalysis station, Facts facts) {
        StationSpec spec = station.spec;
        boolean own = spec.preemption() != Preemption.NONE;
        boolean preempts =
                spec.interruptsByRank() || ((own || station.usesPreemptive()) && station.priorities.length > 1);
        if (preempts
                && station.limited
                && spec.waiting() == 0
                && !station.has(Feature.DISPLACEMENT)
                && (spec.isInfinite() || !station.usesPreemptive())) {
            facts.warn(
                    "preemption at '" + station.name
                            + "' does nothing for an arrival: with no place to wait, one that finds it busy is refused. Give 'when-full: displace', or places to wait.");
        } else if (own && spec.isInfinite() && station.any(ClassService::needsResources) && !station.preemptible) {
            facts.warn("preemption at '" + station.name
                    + "' does nothing, as it has infinite servers. Give 'preemption' to the resource that is used.");
        } else if (!own
                && !spec.isInfinite()
                && !spec.shares()
                && station.usesPreemptive()
                && station.priorities.length > 1
                && !station.has(Feature.POLLING)) {
            facts.warn(
                    "the preemption of a resource frees no server at '" + station.name
                            + "', so a higher priority waits while its servers are busy. Give the station 'preemption' too, or infinite servers.");
        }
    }

    private static void room(StationAnalysis station, Facts facts) {
        if (station.losesUnheld) {
            facts.warn("a customer who comes to '" + station.name
                    + "' from a source, or after giving up, has no server to hold, so it is lost and not blocked when there is no room."
                    + " To make it wait, replace the limit by a resource that the station 'takes'.");
        }
        if (station.any(visit -> visit.whenFull() == WhenFull.DISPLACE) && !station.has(Feature.DISPLACEMENT)) {
            facts.warn("nobody is ever displaced at '" + station.name
                    + "', which needs limited room and a class of lower priority");
        }
    }
}
