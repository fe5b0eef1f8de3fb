package dev.sojourn.queueing.internal.resource;

import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.UnitsSpec;
import dev.sojourn.queueing.internal.station.DeadlockSearch;
import java.util.ArrayList;
import java.util.Arrays;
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

    /** The first option that is free, or would be without the victims if they are given. */
    private Need @Nullable [] first(@Nullable Victims victims) {
        for (Need[] option : options) {
            if (isMet(option, victims)) {
                return option;
            }
        }
        return null;
    }

    private static boolean isMet(Need[] option, @Nullable Victims victims) {
        for (Need need : option) {
            if ((victims == null ? need.resource.free : victims.free(need.resource)) < need.units) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean fits() {
        return first(null) != null;
    }

    @Override
    public boolean fitsWithout(Victims victims) {
        return first(victims) != null;
    }

    @Override
    public boolean isContested() {
        return Arrays.stream(options).flatMap(Arrays::stream).anyMatch(need -> need.resource.isContested());
    }

    @Override
    public void seek(Job job, Victims victims) {
        int before = victims.size();
        for (int i = 0; i < options.length && !fitsWithout(victims); i++) {
            for (Need need : options[i]) {
                victims.seek(need.resource, need.units, job);
            }
            if (!isMet(options[i], victims)) {
                victims.keepFirst(before);
            }
        }
    }

    @Override
    public void take(Job job) {
        for (Need need : Objects.requireNonNull(first(null))) {
            ResourceState resource = need.resource;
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
