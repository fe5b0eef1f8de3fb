package dev.sojourn.queueing.internal.resource;

import dev.sojourn.queueing.PoolOrder;
import dev.sojourn.queueing.internal.station.DeadlockSearch;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** So many servers from the pools that serve a class. The job takes all that it can from each, in the station's order. */
public final class PoolServers implements Demand {
    /** The station's pools in the order in which they are tried, which all its classes share. */
    private final List<ResourceState> order;

    private final PoolOrder rule;
    private final int needed;
    /** By pool: the ring that the job joins, or null if the pool does not serve it. */
    private final @Nullable Hold[] rings;

    public PoolServers(List<ResourceState> order, PoolOrder rule, BitSet able, int needed, int priority) {
        this.order = order;
        this.rule = rule;
        this.needed = needed;
        rings = new Hold[order.size()];
        order.forEach(pool -> rings[pool.pool] = able.get(pool.pool) ? pool.ringOf(priority) : null);
    }

    /** The able servers that are free, or would be without the victims if they are given. */
    private int available(@Nullable Victims victims) {
        int servers = 0;
        for (Hold ring : rings) {
            if (ring != null) {
                servers += Math.max(0, victims == null ? ring.resource.free : victims.free(ring.resource));
            }
        }
        return servers;
    }

    @Override
    public boolean fits() {
        return available(null) >= needed;
    }

    @Override
    public boolean fitsWithout(Victims victims) {
        return available(victims) >= needed;
    }

    @Override
    public boolean isContested() {
        return order.stream().anyMatch(ResourceState::isContested);
    }

    @Override
    public void seek(Job job, Victims victims) {
        while (!fitsWithout(victims)) {
            Job last = null;
            ResourceState pool = null;
            for (Hold ring : rings) {
                Job holder = ring == null ? null : ring.resource.last(job, victims);
                if (ring != null && holder != null && (last == null || ring.resource.follows(holder, last))) {
                    last = holder;
                    pool = ring.resource;
                }
            }
            if (last == null || pool == null) {
                return;
            }
            victims.add(last, pool);
        }
    }

    @Override
    public void take(Job job) {
        for (int left = needed, at = 0; left > 0; ) {
            ResourceState pool = order.get(at);
            Hold ring = rings[pool.pool];
            int some = ring == null ? 0 : Math.min(left, pool.free);
            if (ring != null && some > 0) {
                pool.take(job, some, ring);
                left -= some;
            }
            if (some > 0 && (rule == PoolOrder.IN_TURN || (rule == PoolOrder.UNTIL_FULL && pool.free == 0))) {
                order.add(order.remove(at));
            } else {
                at++;
            }
        }
    }

    @Override
    public boolean isObtainable(DeadlockSearch search) {
        int servers = 0;
        for (int i = 0; i < rings.length && servers < needed; i++) {
            Hold ring = rings[i];
            servers += ring == null ? 0 : search.obtainable(ring.resource, needed - servers);
        }
        return servers >= needed;
    }
}
