package dev.sojourn.queueing.internal.resource;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.UnitsSpec;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The breakdowns of one resource, of all its units together or of each on its own, and the repairs that wait for resources. */
public final class Failures extends Claimant {
    /** The repair of one unit, or of the whole. */
    public final class Repair extends Job {
        public final int unit;
        /** The time that it takes, where that must be known to start it again. */
        private double work = Double.NaN;

        Repair(int unit) {
            this.unit = unit;
            priority = spec.priority();
        }

        public Allocation allocation() {
            return Objects.requireNonNull(allocation);
        }

        public String place() {
            return resource.spec.name();
        }

        @Override
        public boolean isDue() {
            return !spec.repair().isContinuous() && repair.clock(unit).remaining() == 0;
        }

        @Override
        public void interrupt(Preemption rule) {
            if (rule == Preemption.NONE || rule == Preemption.RESUME) {
                repair.clock(unit).speed(0);
            } else {
                repair.clock(unit).cancel();
                work = rule == Preemption.RESTART ? work : Double.NaN;
            }
            state = MOVING;
            release();
            queue(this);
        }
    }

    public final boolean byUnit;
    /** The repairs that wait for resources, in the order of their breakdowns. */
    public final TreeSet<Repair> waiting = new TreeSet<>(Comparator.comparingLong(job -> job.order));

    private final NetworkState network;
    private final ResourceState resource;
    private final BreakdownSpec spec;
    private final Clocks up;
    private final Clocks repair;
    private final @Nullable Variate work;
    /** By unit, where repairs need resources. */
    private final Map<Integer, Repair> repairs = new HashMap<>();
    /** By unit: how many repair times have been drawn. */
    private final int[] draws;

    private final @Nullable Hold[] holders;
    private final BitSet broken = new BitSet();
    /** The units that are neither broken nor held. */
    private final BitSet idle = new BitSet();
    /** The broken units whose repair waits for the job in hand. */
    private final BitSet finishing = new BitSet();

    private @Nullable Allocation allocation;
    private int down;
    private int downAndIdle;

    Failures(NetworkState network, ResourceState resource, BreakdownSpec spec, @Nullable StationAnalysis owner) {
        this.network = network;
        this.resource = resource;
        this.spec = spec;
        byUnit = spec.eachUnit();
        holders = new Hold[byUnit ? resource.duty : 0];
        draws = new int[Math.max(1, holders.length)];
        idle.set(0, holders.length);
        Simulation sim = network.sim;
        String name = resource.tallies.page.name();
        boolean restarts = network.analysis.spec.resources().stream()
                .anyMatch(used -> used.preemption() == Preemption.RESTART
                        && spec.uses().resources().contains(used.name()));
        up = sim.clocks(network.near(name + ".up", owner), spec.up())
                .priority(NetworkAnalysis.FAILURES)
                .onFire(this::fail);
        work = restarts ? sim.variate(network.near(name + ".repair", owner), spec.repair()) : null;
        repair = restarts
                ? sim.clocks(name + ".repair.end")
                : sim.clocks(network.near(name + ".repair", owner), spec.repair());
        repair.priority(NetworkAnalysis.FAILURES).onFire(this::mend);
    }

    void begin() {
        if (!spec.uses().isEmpty()) {
            allocation = new Allocation(
                    null, List.of(new Alternatives(network, spec.priority(), spec.uses(), UnitsSpec.NONE, this)));
        }
        for (int unit = 0; unit < draws.length; unit++) {
            up.start(unit);
        }
    }

    int working() {
        return byUnit || down == 0 ? resource.duty - down : 0;
    }

    /** The units that can be taken, of those on duty that nobody holds. */
    int free(int unheld) {
        return byUnit ? unheld - downAndIdle : down > 0 ? Math.min(0, unheld) : unheld;
    }

    boolean isBroken(int unit) {
        return broken.get(unit);
    }

    public boolean isHeld(int unit) {
        return holders[unit] != null;
    }

    /** The repair of a unit, if it waits for resources. */
    public @Nullable Repair waitingRepair(int unit) {
        Repair job = repairs.get(unit);
        return job != null && job.state == Job.WAITING ? job : null;
    }

    /** Gives a new hold the first idle unit. */
    void assign(Hold hold) {
        hold.unit = idle.nextSetBit(0);
        idle.clear(hold.unit);
        holders[hold.unit] = hold;
    }

    void released(Hold hold) {
        if (byUnit) {
            holders[hold.unit] = null;
            idle.set(hold.unit, !broken.get(hold.unit));
            downAndIdle += broken.get(hold.unit) ? 1 : 0;
        }
        review();
    }

    private void fail(int unit) {
        change(unit, true);
        finishing.set(unit);
        if (spec.finishes()) {
            review();
        } else {
            finishing.clear(unit);
            request(unit);
            for (Job job : byUnit ? jobOn(unit) : resource.active()) {
                if (job.isActive()) {
                    job.interrupt(resource.spec.preemption());
                }
            }
        }
        resource.changed();
        Repair job = waitingRepair(unit);
        if (job != null && network.deadlocks != null) {
            network.deadlocks.check(job);
        }
    }

    /** The job that is at work with a unit, if any. One that has only taken it is not. */
    private List<Job> jobOn(int unit) {
        Hold hold = holders[unit];
        return hold != null && !hold.kept && hold.job.isActive() ? List.of(hold.job) : List.of();
    }

    /** Begins the repairs that no job holds up any longer. */
    void review() {
        for (int unit = finishing.nextSetBit(0); unit >= 0; unit = finishing.nextSetBit(unit + 1)) {
            if (byUnit ? jobOn(unit).isEmpty() : !resource.isAtWork()) {
                finishing.clear(unit);
                request(unit);
            }
        }
    }

    private void request(int unit) {
        if (allocation == null) {
            key(unit);
            repair.start(unit);
        } else {
            Repair job = repairs.computeIfAbsent(unit, Repair::new);
            job.order = ++network.joins;
            job.work = Double.NaN;
            queue(job);
        }
    }

    private void key(int unit) {
        network.keys.drawNumbered(unit, draws[unit]++);
    }

    private void queue(Repair job) {
        job.state = Job.WAITING;
        waiting.add(job);
        network.dispatcher.wake(this);
    }

    @Override
    public @Nullable Job nominee() {
        return waiting.isEmpty() || !waiting.first().allocation().canStart(waiting.first()) ? null : waiting.first();
    }

    @Override
    public void start(Job nominee) {
        Repair job = (Repair) nominee;
        waiting.remove(job);
        job.state = Job.MOVING;
        job.allocation().take(job);
        job.state = Job.IN_SERVICE;
        Clock clock = repair.clock(job.unit);
        if (clock.isSet()) {
            clock.speed(1);
        } else if (work == null) {
            key(job.unit);
            clock.set();
        } else {
            if (Double.isNaN(job.work)) {
                key(job.unit);
                job.work = work.next();
            }
            clock.setAfter(job.work);
        }
    }

    private void mend(int unit) {
        up.start(unit);
        change(unit, false);
        Repair job = repairs.get(unit);
        if (job != null) {
            job.state = Job.MOVING;
            job.release();
        }
        resource.changed();
    }

    private void change(int unit, boolean fails) {
        network.journal.note(fails ? Journal.Kind.BREAKDOWN : Journal.Kind.REPAIR, resource.spec.name());
        broken.set(unit, fails);
        down += fails ? 1 : -1;
        if (byUnit && holders[unit] == null) {
            idle.set(unit, !fails);
            downAndIdle += fails ? 1 : -1;
        }
        resource.tallies.down.set((double) down / draws.length);
        resource.recount();
    }
}
