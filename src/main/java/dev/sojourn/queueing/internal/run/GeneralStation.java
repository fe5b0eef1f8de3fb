package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.Admission;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.tally.CustomerOutcome;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import dev.sojourn.random.Law;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A station with any features. It lets customers in and out, and leaves the work to its {@link Service}. */
final class GeneralStation extends StationState {
    /** What one class meets here. */
    private static final class Handling {
        final ClassService care;
        final int level;
        final @Nullable Clocks patience;
        final @Nullable Variate balk;
        Destination next;
        Destination abandonTo;

        Handling(ClassService care, int level, @Nullable Clocks patience, @Nullable Variate balk, Destination exit) {
            this.care = care;
            this.level = level;
            this.patience = patience;
            this.balk = balk;
            next = exit;
            abandonTo = exit;
        }
    }

    private final Simulation sim;
    private final Customers customers;
    private final CustomerStreams keys;
    private final EventRecorder journal;
    private final SystemBoundary boundary;
    private final GroupOccupancy groups;
    private final BlockedCustomers blockades;
    private final Handling[] handlings;
    private final ServerSet crew;
    private final Service service;
    private final @Nullable Clocks orbit;
    private final @Nullable RuleSituation view;
    private final List<Job> jobs = new ArrayList<>();
    private final ArrayDeque<Job> spare = new ArrayDeque<>();
    /** The waiting jobs whose patience runs. */
    private int impatient;
    /** Whether the customer who is about to arrive has just left, and so still has its place. */
    private boolean returning;

    @SuppressWarnings("NullAway") // The service is handed this station, and reads only its site while it is made.
    GeneralStation(NetworkState network, StationAnalysis site, TalliesByClass ledgers) {
        super(site, ledgers);
        sim = network.sim;
        customers = network.customers;
        keys = network.keys;
        journal = network.journal;
        boundary = network.boundary;
        groups = network.groups;
        blockades = network.blockades;
        crew = new ServerSet(network, site, ledgers.whole);
        if (site.spec.isPooled()) {
            Pools pools = new Pools(network, this);
            network.pools.put(site.index, pools);
            service = pools;
        } else {
            service = site.spec.shares() ? ProcessorSharing.of(network, this, crew) : new Servers(network, this, crew);
        }
        crew.onChange(stranded -> {
            service.restaff(stranded);
            blockades.open(this);
        });
        Law retry = site.spec.retry();
        orbit = retry == null || !site.refuses()
                ? null
                : sim.clocks(network.near(site.name + ".retry", site), retry)
                        .priority(NetworkAnalysis.RETRIES)
                        .onFire(this::retry);
        view = site.spec.admission() == null ? null : new RuleSituation(network, site.name + ".admission");
        Variate balk = site.any(ClassService::balks)
                ? sim.variate(network.near(site.name + ".balking", site), Routing.UNIFORM)
                : null;
        Map<String, Clocks> shared = new HashMap<>();
        handlings = new Handling[ledgers.parts.length];
        for (ClassService care : site.cares) {
            Law law = care.patience();
            Clocks patience = law == null || !site.waits
                    ? null
                    : shared.computeIfAbsent(care.patienceName(), name -> sim.clocks(network.near(name, site), law)
                            .priority(NetworkAnalysis.PATIENCE)
                            .onFire(this::abandon));
            int priority = network.plan.spec.classes().get(care.kind()).priority();
            int level = (int) Arrays.stream(site.priorities)
                    .filter(other -> other > priority)
                    .count();
            handlings[care.kind()] = new Handling(care, level, patience, care.balks() ? balk : null, boundary);
        }
    }

    @Override
    void connect(Routing hops) {
        for (ClassService care : site.cares) {
            Handling handling = handlings[care.kind()];
            handling.next = hops.of(care.next(), care.nextName(), site);
            if (handling.patience != null) {
                handling.abandonTo = hops.of(care.abandonTo(), care.abandonName(), site);
            }
        }
    }

    Job job(int slot) {
        return jobs.get(slot);
    }

    Tallies ledger(Job job) {
        return ledgers.parts[job.kind];
    }

    void note(Journal.Kind kind, Job job) {
        journal.note(kind, job.id, job.kind, site.index);
    }

    @Override
    int waiting() {
        return service.waiting();
    }

    /** Whether the station's own places are all taken, whatever its group's are. */
    boolean isFull() {
        return site.limited && present - Math.max(crew.duty, crew.occupied) >= site.spec.waiting();
    }

    boolean hasRoom(int id) {
        return !isFull() && (site.group < 0 || groups.admits(id, site.group));
    }

    /** Whether a place may come free or be added even if no blocked customer ever moves. */
    boolean isLive() {
        return service.isLive()
                || impatient > 0
                || crew.duty < site.spec.servers().max();
    }

    @Override
    void seat(int id) {
        if (site.blocks(customers.kind[id]) && !hasRoom(id)) {
            blockades.holdOutside(id, this);
        } else {
            send(id);
        }
    }

    @Override
    void send(int id) {
        boolean placed = returning;
        returning = false;
        int kind = customers.kind[id];
        Handling handling = handlings[kind];
        Admission admission = site.spec.admission();
        ledgers.parts[kind].addArrival();
        if (handling.balk != null && balks(id, handling.care.balking(), handling.balk)) {
            turnAway(id, CustomerOutcome.BALKED);
        } else if (!(placed || hasRoom(id)) || (admission != null && view != null && !admission.admits(view.of(id)))) {
            turnAway(id, CustomerOutcome.REFUSED);
        } else {
            join(id, handling);
        }
    }

    private boolean balks(int id, List<Double> chances, Variate uniform) {
        double chance = chances.get(Math.min(present, chances.size() - 1));
        keys.drawAgain(id);
        return chance == 1 || (chance > 0 && uniform.next() < chance);
    }

    private void turnAway(int id, CustomerOutcome outcome) {
        int kind = customers.kind[id];
        ledgers.parts[kind].add(outcome);
        journal.note(outcome == CustomerOutcome.BALKED ? Journal.Kind.BALK : Journal.Kind.REFUSE, id, kind, site.index);
        if (site.group >= 0) {
            groups.leave(id);
        }
        if (orbit != null && outcome == CustomerOutcome.REFUSED) {
            customers.joined[id] = sim.stamp();
            ledgers.parts[kind].addOrbit(1);
            keys.drawAgain(id);
            orbit.start(id);
        } else {
            boundary.leave(id, outcome);
        }
    }

    private void retry(int id) {
        ledgers.parts[customers.kind[id]].addOrbit(-1);
        send(id);
    }

    private void join(int id, Handling handling) {
        if (spare.isEmpty()) {
            jobs.add(new Job(jobs.size()));
            spare.push(jobs.get(jobs.size() - 1));
        }
        Job job = spare.pop();
        job.id = id;
        job.kind = handling.care.kind();
        job.level = handling.level;
        job.started = false;
        job.impatient = false;
        customers.joined[id] = sim.stamp();
        keys.advance(id);
        if (site.group >= 0) {
            groups.enter(id, site.group);
        }
        count(1);
        note(Journal.Kind.JOIN, job);
        service.add(job);
        if (handling.patience != null && !job.started) {
            job.impatient = true;
            impatient++;
            keys.draw(id);
            handling.patience.clock(job.slot).set();
        }
    }

    private void count(int change) {
        present += change;
        if (site.limited) {
            ledgers.whole.full.set(present - crew.duty >= site.spec.waiting() ? 1 : 0);
        }
    }

    /** Hears from the service that it has started or resumed a job. */
    void start(Job job) {
        if (!job.started) {
            job.started = true;
            endWait(job);
        }
        note(Journal.Kind.START, job);
    }

    private void endWait(Job job) {
        double waited = sim.stamp() - customers.joined[job.id];
        ledger(job).addWait(waited);
        customers.waited[job.id] += waited;
        Clocks patience = handlings[job.kind].patience;
        if (job.impatient && patience != null) {
            impatient--;
            patience.clock(job.slot).cancel();
        }
    }

    private void abandon(int slot) {
        Job job = job(slot);
        endWait(job);
        ledger(job).add(CustomerOutcome.ABANDONED);
        depart(job, handlings[job.kind].abandonTo.resolve(job.id));
    }

    /** Hears from the service that a job's work is done. */
    void finish(Job job) {
        ledger(job).add(CustomerOutcome.SERVED);
        note(Journal.Kind.FINISH, job);
        Destination next = handlings[job.kind].next.resolve(job.id);
        if (site.holds
                && next.place() instanceof GeneralStation target
                && target.site.index != site.index
                && target.site.blocks(customers.kind[job.id])
                && !target.hasRoom(job.id)) {
            target.ledgers.parts[customers.kind[job.id]].add(CustomerOutcome.REFUSED);
            ledger(job).addBlocked(1);
            note(Journal.Kind.BLOCK, job);
            blockades.hold(job, this, next, target);
        } else {
            depart(job, next);
        }
    }

    void unblock(Job job, Destination next) {
        ledger(job).addBlocked(-1);
        depart(job, next);
    }

    private void depart(Job job, Destination next) {
        int id = job.id;
        boolean served = job.started;
        StationState target = next.place();
        ledger(job).addSojourn(sim.stamp() - customers.joined[id]);
        note(served ? Journal.Kind.LEAVE : Journal.Kind.ABANDON, job);
        count(-1);
        service.remove(job);
        spare.push(job);
        if (site.group >= 0 && (target == null || target.site.group != site.group)) {
            groups.leave(id);
        }
        returning = target != null && target.site.index == site.index;
        if (!served && next instanceof SystemBoundary) {
            boundary.leave(id, CustomerOutcome.ABANDONED);
        } else {
            next.send(id);
        }
        blockades.open(this);
    }
}
