package dev.sojourn.queueing.internal.resource;

import dev.sojourn.queueing.internal.station.DeadlockSearch;

/** One of a station's own servers, where it matters who holds it. */
public final class OneUnit implements Demand {
    private final ResourceState servers;
    private final Hold ring;

    public OneUnit(ResourceState servers, int priority) {
        this.servers = servers;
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
        return servers.isContested();
    }

    @Override
    public void seek(Job job, Victims victims) {
        victims.seek(servers, 1, job);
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
