package dev.sojourn.queueing.internal.resource;

import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.UnitsSpec;
import dev.sojourn.queueing.internal.station.DeadlockSearch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a job uses and takes of the network's resources: the first of some alternatives that can be had. */
public final class Alternatives implements Demand {
    /** So many units of a resource, of which some are kept. The others join the ring. */
    private record Need(ResourceState resource, int units, int kept, Hold ring) {}

    private final Need[][] options;

    /** Each alternative of what is used is paired with each of what is taken. The claimant hears when units come free. */
    public Alternatives(NetworkState network, int priority, UnitsSpec uses, UnitsSpec takes, Claimant claimant) {
        List<Need[]> all = new ArrayList<>();
        for (Map<String, Integer> used : uses.alternatives()) {
            for (Map<String, Integer> taken : takes.alternatives()) {
                Map<String, Integer> units = new LinkedHashMap<>(used);
                taken.forEach((name, count) -> units.merge(name, count, Integer::sum));
                units.values().removeIf(count -> count == 0);
                List<Need> needs = new ArrayList<>();
                units.forEach((name, count) -> {
                    ResourceState resource = network.resources.get(network.analysis.names.resource(name));
                    needs.add(new Need(resource, count, taken.getOrDefault(name, 0), resource.ringOf(priority)));
                    if (!resource.claimants.contains(claimant)) {
                        resource.claimants.add(claimant);
                    }
                });
                all.add(needs.toArray(Need[]::new));
            }
        }
        options = all.toArray(Need[][]::new);
    }

    /** The first option that is free, or that the job can free if one is given. */
    private Need @Nullable [] first(@Nullable Job job) {
        for (Need[] option : options) {
            int met = 0;
            while (met < option.length && isMet(option[met], job)) {
                met++;
            }
            if (met == option.length) {
                return option;
            }
        }
        return null;
    }

    private static boolean isMet(Need need, @Nullable Job job) {
        return job == null ? need.resource.free >= need.units : need.resource.canFree(need.units, job);
    }

    @Override
    public boolean fits() {
        return first(null) != null;
    }

    @Override
    public boolean fitsByPreemption(Job job) {
        return first(job) != null;
    }

    @Override
    public void take(Job job) {
        Need[] free = first(null);
        for (Need need : free != null ? free : Objects.requireNonNull(first(job))) {
            ResourceState resource = need.resource;
            while (resource.free < need.units) {
                if (!resource.interruptLast(job)) {
                    throw new IllegalStateException("the units of '" + resource.spec.name() + "' were counted wrongly");
                }
            }
            if (need.units > need.kept) {
                resource.take(job, need.units - need.kept, need.ring);
            }
            if (need.kept > 0) {
                resource.take(job, need.kept, resource.kept);
            }
        }
    }

    @Override
    public boolean isObtainable(DeadlockSearch search) {
        for (Need[] option : options) {
            int met = 0;
            while (met < option.length
                    && search.obtainable(option[met].resource, option[met].units) >= option[met].units) {
                met++;
            }
            if (met == option.length) {
                return true;
            }
        }
        return false;
    }
}
