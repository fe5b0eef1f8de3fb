package dev.sojourn.queueing.internal.resource;

import dev.sojourn.queueing.internal.station.DeadlockSearch;

/** One of a station's own servers, where it matters who holds it. */
public final class OneUnit implements Demand {
    private final ResourceState servers;
    private final Hold ring;
    private final int priority;

    public OneUnit(ResourceState servers, int priority) {
        this.servers = servers;
        this.priority = priority;
        ring = servers.ringOf(priority);
    }

    @Override
    public boolean fits() {
        return servers.free > 0;
    }

    @Override
    public boolean fitsWithout(Victims victims) {
        return victims.free(servers) > 0;
    }

    @Override
    public boolean isContested() {
        return servers.byRank || (servers.byPriority && servers.servesBelow(priority));
    }

    @Override
    public void seek(Job job, Victims victims) {
        victims.seek(servers, 1, job);
    }

    /** The same for a job that needs nothing else and finds no server free. Says whether there is a victim. */
    boolean seekOne(Job job, Victims victims) {
        Job last = servers.last(job, null);
        if (last != null) {
            victims.add(last, servers);
        }
        return last != null;
    }

    @Override
    public void take(Job job) {
        servers.take(job, 1, ring);
    }

    @Override
    public boolean isObtainable(DeadlockSearch search) {
        return search.obtainable(servers, 1) >= 1;
    }
}
