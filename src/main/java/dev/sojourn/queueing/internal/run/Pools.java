package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.PoolOrder;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.ClassSpec;
import dev.sojourn.queueing.internal.spec.PoolSpec;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Service by pools of servers. The first job in order for which enough able servers are free starts, and takes them all at once. */
public final class Pools implements Service {
    /** One pool in one run. */
    private static final class Bench {
        final int index;
        final PoolSpec spec;
        /** By class; null for one that is not served. */
        final @Nullable Variate[] work;

        final Level busy;
        final Count served;
        int free;

        Bench(int index, PoolSpec spec, @Nullable Variate[] work, Level busy, Count served) {
            this.index = index;
            this.spec = spec;
            this.work = work;
            this.busy = busy;
            this.served = served;
            free = spec.servers();
        }
    }

    private final GeneralStation station;
    private final CustomerStreams keys;
    private final Clocks ends;
    private final List<Bench> benches = new ArrayList<>();
    /** The benches in the order in which they are tried. */
    private final List<Bench> order;
    /** By class. */
    private final JobHeap[] lines;

    private final int[] needs;
    /** By slot: the servers that the job holds in each pool. */
    private final Map<Integer, int[]> held = new HashMap<>();

    private long joins;
    private int waiting;
    private int serving;

    Pools(NetworkState network, GeneralStation station) {
        this.station = station;
        keys = network.keys;
        StationAnalysis site = station.site;
        Simulation sim = network.sim;
        List<ClassSpec> classes = network.plan.spec.classes();
        lines = new JobHeap[classes.size()];
        needs = new int[classes.size()];
        for (ClassService care : site.cares) {
            lines[care.kind()] = new JobHeap();
            needs[care.kind()] = care.servers();
        }
        for (PoolSpec pool : site.spec.pools()) {
            String name = site.name + "." + pool.name();
            Map<String, Variate> shared = new HashMap<>();
            @Nullable Variate[] work = new Variate[classes.size()];
            for (ClassService care : site.cares) {
                String className = classes.get(care.kind()).name();
                Law law = pool.lawOf(className);
                if (law != null) {
                    work[care.kind()] = shared.computeIfAbsent(
                            name + (pool.byClass().containsKey(className) ? "." + className : "") + ".service",
                            key -> sim.variate(network.near(key, site), law));
                }
            }
            benches.add(new Bench(
                    benches.size(),
                    pool,
                    work,
                    shared.isEmpty() ? network.none : sim.level(name + ".busy").unweighted(),
                    shared.isEmpty() ? network.none : sim.count(name + ".served")));
        }
        order = new ArrayList<>(benches);
        ends = sim.clocks(site.name + ".service.end");
        ends.priority(site.precedence).onFire(this::finish);
    }

    public void declareMeasures(Simulation sim) {
        for (Bench bench : benches) {
            String name = station.site.name + "." + bench.spec.name();
            sim.measure(name + ".utilization", bench.busy.average().over(bench.spec.servers()))
                    .share();
            sim.measure(name + ".throughput", bench.served.rate()).range(0, Double.POSITIVE_INFINITY);
        }
    }

    public boolean isInFirstOrder() {
        return order.equals(benches);
    }

    @Override
    public void add(Job job) {
        job.order = ++joins;
        job.rank = job.level;
        // Nobody who waits fits, or it would have started.
        if (fits(job.kind)) {
            start(job);
        } else {
            lines[job.kind].add(job);
            waiting++;
            station.ledger(job).addQueue(1);
        }
    }

    private boolean fits(int kind) {
        int free = 0;
        for (Bench bench : benches) {
            free += bench.work[kind] == null ? 0 : bench.free;
        }
        return free >= needs[kind];
    }

    private void dequeue(Job job) {
        lines[job.kind].remove(job);
        waiting--;
        station.ledger(job).addQueue(-1);
    }

    private @Nullable Job next() {
        Job best = null;
        for (ClassService care : station.site.cares) {
            JobHeap line = lines[care.kind()];
            if (line.size() > 0 && (best == null || line.first().precedes(best)) && fits(care.kind())) {
                best = line.first();
            }
        }
        return best;
    }

    private void start(Job job) {
        int[] taken = new int[benches.size()];
        int needed = needs[job.kind];
        int draws = 0;
        double sum = 0;
        PoolOrder rule = station.site.spec.poolOrder();
        for (int tried = 0, at = 0; tried < taken.length && needed > 0; tried++) {
            Bench bench = order.get(at);
            Variate work = bench.work[job.kind];
            int some = Math.min(needed, bench.free);
            if (work != null && some > 0) {
                taken[bench.index] = some;
                needed -= some;
                bench.free -= some;
                bench.busy.add(some);
                keys.draw(job.id);
                sum += work.next();
                draws++;
                if (rule == PoolOrder.IN_TURN || (rule == PoolOrder.UNTIL_FULL && bench.free == 0)) {
                    order.add(order.remove(at));
                    continue;
                }
            }
            at++;
        }
        held.put(job.slot, taken);
        serving++;
        station.ledger(job).addBusy(1);
        station.start(job);
        ends.clock(job.slot).setAfter(sum / draws);
    }

    private void finish(int slot) {
        int[] taken = Objects.requireNonNull(held.get(slot));
        for (Bench bench : benches) {
            if (taken[bench.index] > 0) {
                bench.busy.add(-taken[bench.index]);
                bench.served.add();
            }
        }
        Job job = station.job(slot);
        serving--;
        station.ledger(job).addBusy(-1);
        station.finish(job);
    }

    @Override
    public void remove(Job job) {
        int[] taken = held.remove(job.slot);
        if (taken == null) {
            dequeue(job);
            return;
        }
        benches.forEach(bench -> bench.free += taken[bench.index]);
        for (Job next = next(); next != null; next = next()) {
            dequeue(next);
            start(next);
        }
    }

    @Override
    public void restaff(@Nullable Job stranded) {
        throw new IllegalStateException("pools have neither shifts nor breakdowns");
    }

    @Override
    public int waiting() {
        return waiting;
    }

    @Override
    public boolean isLive() {
        return serving > 0;
    }
}
