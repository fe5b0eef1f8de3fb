package dev.sojourn.queueing.internal.resource;

import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Like units in one run: how many are on duty, which are broken, and who holds them. Servers and pools are such units too. */
public final class ResourceState {
    /** The holds of one priority, in a ring that runs from the first job to have joined to the last. */
    public record Holders(int priority, Hold head) {}

    public final ResourceSpec spec;
    public final Tallies tallies;

    /** The units that can be taken. In overtime it is below 0. */
    public int free;

    public int duty;
    public int held;
    /** For a pool, its place at its station; otherwise -1. */
    public int pool = -1;

    /** Whether a higher priority can interrupt a holder, and whether a lesser rank can. */
    public final boolean byPriority;

    public final boolean byRank;
    /** Whoever can wait for these units. */
    public final List<Claimant> claimants = new ArrayList<>(1);
    /** From the lowest priority up. */
    public final List<Holders> holders = new ArrayList<>(1);
    /** The units that customers keep beyond a service. */
    public final Hold kept = new Hold(this);

    public final @Nullable Failures failures;

    private final NetworkState network;
    /** The station that they belong to, if only one. */
    private final @Nullable StationAnalysis owner;
    /** Whether holders are compared by the ranks of their station's discipline. */
    private final boolean ranked;
    /** Whether the level of busy units is kept here. A station keeps that of its own servers. */
    private final boolean talliesBusy;

    private final boolean shifts;
    private @Nullable Hold spare;

    @SuppressWarnings("NullAway")
    public // The failures are handed this resource, and read only its description while they are made.
    ResourceState(NetworkState network, ResourceSpec spec, Tallies tallies, @Nullable StationAnalysis owner) {
        this.network = network;
        this.spec = spec;
        this.tallies = tallies;
        this.owner = owner;
        duty = (int) spec.units().value(0);
        free = duty;
        shifts = spec.units().varies();
        boolean limited = !spec.isInfinite();
        byPriority = limited && spec.preemption() != Preemption.NONE && (owner == null || owner.priorities.length > 1);
        byRank = limited && owner != null && owner.spec.interruptsByRank();
        ranked = owner != null && !owner.spec.isInOrder();
        talliesBusy = owner == null || !spec.name().equals(owner.name);
        BreakdownSpec breakdowns = spec.breakdowns();
        failures = breakdowns == null ? null : new Failures(network, this, breakdowns, owner);
        network.units.add(this);
    }

    /** Sets the clocks of shifts and breakdowns, once all resources exist. */
    public void begin() {
        if (shifts) {
            tallies.duty.set(duty);
            spec.units()
                    .follow(
                            network.sim.clock(tallies.page.name() + ".shift").priority(NetworkAnalysis.STEPS),
                            this::shift);
        }
        if (failures != null) {
            failures.begin();
        }
    }

    /** The head of the ring in which jobs of this priority hold units. */
    Hold ringOf(int priority) {
        int at = 0;
        while (at < holders.size() && holders.get(at).priority < priority) {
            at++;
        }
        if (at == holders.size() || holders.get(at).priority != priority) {
            holders.add(at, new Holders(priority, new Hold(this)));
        }
        return holders.get(at).head;
    }

    /** Whether it is a resource of the network, and not a station's own. */
    public boolean isShared() {
        return owner == null;
    }

    /** The units on duty and in order. */
    public int working() {
        return failures == null ? duty : failures.working();
    }

    /** Counts units as taken or let go, where nobody needs to know by whom. */
    public void count(int change) {
        held += change;
        free -= change;
        if (shifts) {
            tallies.overtime.set(Math.max(0, held - duty));
        }
    }

    /** Gives a job free units, which join the ring that is given. */
    void take(Job job, int units, Hold ring) {
        if (failures != null && failures.byUnit) {
            for (int i = 0; i < units; i++) {
                failures.assign(link(job, 1, ring));
            }
        } else {
            link(job, units, ring);
        }
        count(units);
        if (talliesBusy) {
            tallies.busy.add(units);
        }
        // One who is now short of these units may interrupt a holder, and so get the rest of what it lacks.
        if (byPriority && owner == null) {
            wake();
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private Hold link(Job job, int units, Hold ring) {
        Hold hold = spare != null ? spare : new Hold(this);
        spare = hold.sibling;
        hold.job = job;
        hold.order = job.order;
        hold.units = units;
        hold.kept = ring == kept;
        hold.busy = talliesBusy;
        Hold before = ring.previous;
        while (byPriority && !hold.kept && before != ring && before.order > hold.order) {
            before = before.previous;
        }
        hold.linkAfter(before);
        if (hold.kept) {
            hold.sibling = job.kept;
            job.kept = hold;
        } else {
            hold.sibling = job.holds;
            job.holds = hold;
        }
        return hold;
    }

    /** Takes back a hold that its job has dropped. Whoever frees units must run the dispatcher before the event ends. */
    void release(Hold hold) {
        hold.unlink();
        hold.sibling = spare;
        spare = hold;
        count(-hold.units);
        if (hold.busy) {
            tallies.busy.add(-hold.units);
        }
        if (failures != null) {
            failures.released(hold);
            recount();
        }
        if (owner == null) {
            wake();
        }
    }

    /** Hears that a holder's service has ended, though it cannot leave. A pool's server is then not busy. */
    public void blocked(Hold hold) {
        if (owner != null && hold.busy) {
            hold.busy = false;
            tallies.busy.add(-hold.units);
        }
        if (failures != null) {
            failures.review();
        }
    }

    void recount() {
        free = failures == null ? duty - held : failures.free(duty - held);
    }

    private void wake() {
        for (int i = 0; i < claimants.size(); i++) {
            network.dispatcher.wake(claimants.get(i));
        }
    }

    /** Ends an event that has changed the units on duty or in order. */
    void changed() {
        for (int i = 0; i < claimants.size(); i++) {
            claimants.get(i).restaffed();
        }
        wake();
        network.settle();
    }

    private void shift(double units) {
        duty = (int) units;
        tallies.duty.set(duty);
        count(0);
        recount();
        network.journal.note(Journal.Kind.SHIFT, spec.name());
        if (spec.suspends()) {
            int due = 0;
            for (Holders ring : holders) {
                for (Hold hold = ring.head.next; !hold.equals(ring.head); hold = hold.next) {
                    due += hold.job.isActive() && hold.job.isDue() ? hold.units : 0;
                }
            }
            for (Job last = last(null, null); last != null && held - due > duty; last = last(null, null)) {
                last.interrupt(spec.preemption());
            }
        }
        changed();
    }

    /** Whether a job can ever take these units from another. */
    boolean isContested() {
        return byPriority || byRank;
    }

    /** Whether a lower priority than this can hold the units. */
    boolean servesBelow(int priority) {
        return owner == null || owner.priorities[owner.priorities.length - 1] < priority;
    }

    boolean isBroken(Hold hold) {
        return failures != null && failures.isBroken(hold.unit);
    }

    /** Whether interrupting a holder could free a unit for another. In overtime the unit would only go off duty. */
    private boolean isPreemptive() {
        return isContested() && free >= 0 && working() > 0;
    }

    /** Whether some holders of this priority may have to give way to the job. */
    private boolean yields(int priority, Job claimant) {
        return priority == claimant.priority ? byRank : byPriority && priority < claimant.priority;
    }

    private boolean mayInterrupt(Hold hold, @Nullable Job claimant) {
        Job job = hold.job;
        if (!job.isActive() || job.isDue()) {
            return false;
        }
        return claimant == null
                || ((job.priority < claimant.priority || claimant.rank < job.presentRank()) && !isBroken(hold));
    }

    /** The holder that is last in order, of those that the job may interrupt, or with null of all. Victims are passed over. */
    @SuppressWarnings("ReferenceEquality")
    @Nullable
    Job last(@Nullable Job claimant, @Nullable Victims victims) {
        if (claimant != null && !isPreemptive()) {
            return null;
        }
        for (int i = 0; i < holders.size(); i++) {
            if (claimant != null && !yields(holders.get(i).priority, claimant)) {
                continue;
            }
            Hold ring = holders.get(i).head;
            Job last = null;
            for (Hold hold = ring.previous;
                    hold != ring && (last == null || ranked || !byPriority);
                    hold = hold.previous) {
                if (mayInterrupt(hold, claimant)
                        && (victims == null || !victims.includes(hold.job))
                        && (last == null || follows(hold.job, last))) {
                    last = hold.job;
                }
            }
            if (last != null) {
                return last;
            }
        }
        return null;
    }

    /** Whether one holder comes after another in the order of service. */
    boolean follows(Job job, Job other) {
        if (job.priority != other.priority) {
            return job.priority < other.priority;
        }
        double gap = ranked ? job.presentRank() - other.presentRank() : 0;
        return gap > 0 || (!(gap < 0) && job.order > other.order);
    }

    /** The jobs at work with these units, from the last in order to the first. */
    List<Job> active() {
        List<Job> jobs = new ArrayList<>();
        for (Holders ring : holders) {
            for (Hold hold = ring.head.next; !hold.equals(ring.head); hold = hold.next) {
                if (hold.job.isActive()) {
                    jobs.add(hold.job);
                }
            }
        }
        jobs.sort((a, b) -> a.equals(b) ? 0 : follows(a, b) ? -1 : 1);
        return jobs;
    }

    /** Whether any job is at work with these units. */
    boolean isAtWork() {
        for (int i = 0; i < holders.size(); i++) {
            Hold ring = holders.get(i).head;
            for (Hold hold = ring.next; !hold.equals(ring); hold = hold.next) {
                if (hold.job.isActive()) {
                    return true;
                }
            }
        }
        return false;
    }
}
