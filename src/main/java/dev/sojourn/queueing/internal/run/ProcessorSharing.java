package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Processor sharing: the working servers are split among all jobs in proportion to their weights. */
abstract class ProcessorSharing implements Service {
    final GeneralStation station;
    final CustomerStreams keys;
    final ClassService[] cares;
    /** By class. */
    final double[] weights;

    final int[] counts;
    private final ServerSet crew;
    private int size;

    private ProcessorSharing(NetworkState network, GeneralStation station, ServerSet crew) {
        this.station = station;
        this.crew = crew;
        keys = network.keys;
        cares = station.site.cares.toArray(ClassService[]::new);
        counts = new int[network.plan.spec.classes().size()];
        weights = new double[counts.length];
        for (ClassService care : cares) {
            weights[care.kind()] = care.weight();
        }
    }

    static ProcessorSharing of(NetworkState network, GeneralStation station, ServerSet crew) {
        return station.site.any(care -> !care.service().isExponential())
                ? new ByVirtualTime(network, station, crew)
                : new Memoryless(network, station, crew);
    }

    abstract void enter(Job job);

    /** Sets the clocks, given the work done in a unit of time for each unit of weight. */
    abstract void run(double speed);

    @Override
    public final void add(Job job) {
        count(job, 1);
        station.start(job);
        enter(job);
        pace();
    }

    final void finish(Job job) {
        count(job, -1);
        station.finish(job);
        pace();
    }

    private void count(Job job, int change) {
        size += change;
        counts[job.kind] += change;
        station.ledger(job).addNumber(change);
    }

    private void pace() {
        double total = 0;
        for (ClassService care : cares) {
            total += counts[care.kind()] * care.weight();
        }
        int busy = Math.min(size, crew.working());
        double each = size == 0 ? 0 : busy / total;
        station.ledgers.whole.busy.set(busy);
        for (int i = 0; i < cares.length && cares.length > 1; i++) {
            station.ledgers.parts[cares[i].kind()].busy.set(each * counts[cares[i].kind()] * cares[i].weight());
        }
        run(each * station.site.spec.speedWith(station.present));
    }

    @Override
    public final void remove(Job job) {
        if (!station.site.spec.speeds().isEmpty()) {
            pace();
        }
    }

    @Override
    public final void restaff(@Nullable Job stranded) {
        pace();
    }

    @Override
    public final int waiting() {
        return 0;
    }

    @Override
    public final boolean isLive() {
        return size > 0;
    }

    /** Virtual time is the work done for each unit of weight. A job's end in it is fixed, so one clock serves all. */
    private static final class ByVirtualTime extends ProcessorSharing {
        private final JobHeap line = new JobHeap();
        private final Clock clock;
        private final Variate[] work;
        private long joins;
        /** The virtual time at which the clock fires, or the present one if it is not set. */
        private double mark;

        ByVirtualTime(NetworkState network, GeneralStation station, ServerSet crew) {
            super(network, station, crew);
            StationAnalysis site = station.site;
            clock = network.sim
                    .clock(site.name + ".end")
                    .priority(site.precedence)
                    .onFire(this::fire);
            Map<String, Variate> shared = new HashMap<>();
            work = new Variate[counts.length];
            for (ClassService care : cares) {
                work[care.kind()] = shared.computeIfAbsent(
                        care.serviceName(), name -> network.sim.variate(network.near(name, site), care.service()));
            }
        }

        @Override
        void enter(Job job) {
            double now = clock.isSet() ? mark - clock.remaining() : line.size() == 0 ? 0 : mark;
            keys.draw(job.id);
            job.rank = now + work[job.kind].next() / weights[job.kind];
            job.order = ++joins;
            line.add(job);
            if (job.position == 0) {
                clock.cancel();
                mark = now;
            }
        }

        private void fire() {
            Job job = line.first();
            line.remove(job);
            finish(job);
        }

        @Override
        void run(double speed) {
            if (line.size() == 0) {
                return;
            }
            double left = clock.isSet() ? clock.remaining() : Math.max(0, line.first().rank - mark);
            // Work that is done at this instant ends even if the last server has just left.
            clock.speed(speed == 0 && left == 0 ? 1 : speed);
            if (!clock.isSet()) {
                mark = line.first().rank;
                clock.setAfter(left);
            }
        }
    }

    /** With exponential work each class needs one clock, and any of its jobs is as likely to be the one that ends. */
    private static final class Memoryless extends ProcessorSharing {
        private final JobHeap[] lines;
        private final Clock[] clocks;
        private final Variate lottery;

        Memoryless(NetworkState network, GeneralStation station, ServerSet crew) {
            super(network, station, crew);
            StationAnalysis site = station.site;
            lottery = network.sim.variate(site.name + ".order", Routing.UNIFORM);
            lines = new JobHeap[counts.length];
            clocks = new Clock[counts.length];
            for (ClassService care : cares) {
                String name = cares.length == 1
                        ? care.serviceName()
                        : TallyLayout.name(network.plan, site.name, care.kind()) + ".service";
                JobHeap line = new JobHeap();
                lines[care.kind()] = line;
                clocks[care.kind()] = network.sim
                        .clock(network.near(name, site), care.service())
                        .priority(site.precedence)
                        .onFire(() -> fire(line));
            }
        }

        @Override
        void enter(Job job) {
            lines[job.kind].add(job);
        }

        private void fire(JobHeap line) {
            keys.drawAgain(line.first().id);
            Job job = line.size() == 1 ? line.first() : line.pick(lottery.next());
            line.remove(job);
            finish(job);
        }

        @Override
        void run(double speed) {
            for (ClassService care : cares) {
                int kind = care.kind();
                if (counts[kind] > 0) {
                    clocks[kind].speed(speed * counts[kind] * care.weight());
                    if (!clocks[kind].isSet()) {
                        keys.drawAgain(lines[kind].first().id);
                        clocks[kind].set();
                    }
                }
            }
        }
    }
}
