package dev.sojourn.queueing.internal.station;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.resource.Claimant;
import dev.sojourn.queueing.internal.resource.Hold;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.resource.ResourceState;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.CustomerStreams;
import dev.sojourn.queueing.internal.run.Destination;
import dev.sojourn.queueing.internal.run.EventRecorder;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.Routing;
import dev.sojourn.queueing.internal.run.SystemBoundary;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.queueing.internal.station.line.CustomerList;
import dev.sojourn.queueing.internal.station.line.Lane;
import dev.sojourn.queueing.internal.station.line.PollingLine;
import dev.sojourn.queueing.internal.station.line.PriorityLine;
import dev.sojourn.queueing.internal.station.line.ServiceOrder;
import dev.sojourn.queueing.internal.station.line.WaitingLine;
import dev.sojourn.queueing.internal.station.service.BulkService;
import dev.sojourn.queueing.internal.station.service.ClockPool;
import dev.sojourn.queueing.internal.station.service.PoolService;
import dev.sojourn.queueing.internal.station.service.ProcessorSharing;
import dev.sojourn.queueing.internal.station.service.QuantumService;
import dev.sojourn.queueing.internal.station.service.Service;
import dev.sojourn.queueing.internal.station.service.Setups;
import dev.sojourn.queueing.internal.station.service.SingleService;
import dev.sojourn.queueing.internal.tally.CustomerOutcome;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A station made of four pieces: {@link AdmissionControl} says who joins, a {@link WaitingLine} who is next,
 * {@link StationAllocation} what a job must hold, and a {@link Service} how its work is done. This class takes customers
 * from one piece to the next and keeps the tallies. A piece that the station does not need is null.
 */
public final class ComposedStation extends StationState {
    /** By class. */
    final ServedClass[] classes;

    final List<Lane> lanes;
    public final ResourceState servers;
    public final ServiceOrder order;
    public final Service service;
    /** Those in service or set-up, where speeds or displacement need to find them. */
    public final CustomerList inService = new CustomerList();
    /** Those who are held here after service. */
    final ArrayDeque<Customer> held = new ArrayDeque<>(0);

    final DeadlockSearch.Mark mark = new DeadlockSearch.Mark();

    private final NetworkState network;
    private final Simulation sim;
    private final Timeline time;
    private final CustomerStreams keys;
    private final EventRecorder journal;
    private final Level full;
    private final @Nullable AdmissionControl admission;
    private final StationAllocation allocation;
    private final @Nullable ResourceState counted;
    private final WaitingLine line;
    private final @Nullable Setups setups;
    private final @Nullable BulkService bulk;
    private final @Nullable TentativeStarts tentative;
    private final @Nullable BlockedCustomers blocked;

    private final Claimant claimant = new Claimant() {
        @Override
        public @Nullable Job nominee() {
            return queued == 0 ? null : line.next();
        }

        @Override
        public void start(Job nominee) {
            call((Customer) nominee);
        }

        @Override
        public void restaffed() {
            service.pace();
            noteRoom();
        }
    };

    /** Whether its jobs free or need units that other stations can wait for. */
    private final boolean shares;
    /** Whether a customer that finds nobody waiting starts as soon as what it needs is free. */
    private final boolean eager;

    private final boolean ranks;
    private final boolean paced;
    private final boolean listsActive;
    private final boolean polls;

    /** Those who wait, but not for the end of a set-up. */
    private int queued;
    /** Those whose patience runs. */
    private int impatient;

    @SuppressWarnings("NullAway")
    public // The pieces are handed this station, and read only its analysis while they are made.
    ComposedStation(NetworkState network, StationAnalysis analysis) {
        super(analysis);
        this.network = network;
        StationSpec spec = analysis.spec;
        sim = network.sim;
        time = network.time;
        keys = network.keys;
        journal = network.journal;
        blocked = network.blocked;
        TalliesByClass tallies = network.tallies.get(analysis.index);
        full = tallies.whole.full;
        List<ServedClass> comers = analysis.classes.stream()
                .map(terms -> new ServedClass(this, terms, network.catalog, tallies.parts[terms.kind()]))
                .toList();
        classes = new ServedClass[tallies.parts.length];
        comers.forEach(served -> classes[served.kind] = served);

        admission = analysis.refuses() || analysis.has(Feature.BALKING) ? new AdmissionControl(network, this) : null;
        allocation = new StationAllocation(network, analysis, claimant);
        allocation.sort(comers);
        servers = allocation.servers;
        counted = allocation.counted;
        lanes = allocation.lanes;
        order = new ServiceOrder(network, spec);
        polls = analysis.has(Feature.POLLING);
        line = polls
                ? new PollingLine(network, analysis, classes, this::proceed)
                : new PriorityLine(network, analysis, lanes);
        service = service(comers);
        setups = analysis.has(Feature.SETUP) ? new Setups(network, this, comers) : null;
        bulk = analysis.has(Feature.BULK) ? new BulkService(sim, this, (PriorityLine) line) : null;
        tentative = analysis.preemptible ? network.tentative : null;
        declarePatience(comers);

        shares = analysis.any(
                        terms -> terms.needsResources() || !terms.givesBack().isEmpty())
                || analysis.has(Feature.DELAYED_REPAIR)
                || (analysis.has(Feature.DISPLACEMENT) && !network.resources.isEmpty());
        eager = !polls && bulk == null;
        ranks = service.prepares() || !spec.isInOrder();
        paced = !spec.speeds().isEmpty();
        listsActive = paced || analysis.has(Feature.DISPLACEMENT);
    }

    private Service service(List<ServedClass> comers) {
        if (analysis.spec.shares()) {
            return ProcessorSharing.of(network, this, comers);
        } else if (analysis.spec.isPooled()) {
            return new PoolService(network, this, comers);
        }
        return analysis.has(Feature.QUANTUM)
                ? new QuantumService(network, this, comers)
                : new SingleService(network, this, comers);
    }

    private void declarePatience(List<ServedClass> comers) {
        Map<String, ClockPool> shared = new HashMap<>();
        for (ServedClass served : comers) {
            served.patience = !analysis.abandons(served.terms)
                    ? null
                    : shared.computeIfAbsent(
                            served.nameOf(ClassTerms::patience, "patience"),
                            name -> new ClockPool(
                                    sim,
                                    network.near(name, analysis),
                                    served.terms.patience(),
                                    NetworkAnalysis.PATIENCE,
                                    false,
                                    this::abandon));
        }
    }

    @Override
    public void connect(Routing routing) {
        for (ClassService terms : analysis.classes) {
            ServedClass served = classes[terms.kind()];
            served.next = routing.after(terms, analysis);
            if (served.patience != null) {
                served.abandonTo =
                        routing.of(terms.abandonTo(), served.nameOf(ClassTerms::abandonTo, "abandon-to"), analysis);
            }
        }
    }

    @Override
    public void begin() {
        line.begin();
    }

    @Override
    public int waiting() {
        return queued + (setups == null ? 0 : setups.running);
    }

    @Override
    public boolean isFresh() {
        return allocation.isInFirstOrder() && (setups == null || setups.isCold());
    }

    @Override
    public List<ResourceState> pools() {
        return allocation.pools;
    }

    public void note(Journal.Kind kind, Customer customer) {
        if (journal.on) {
            journal.note(kind, customer, customer.served.kind, analysis.name);
        }
    }

    // Room.

    /** Whether the station's own places are all taken, whatever its group's are. */
    boolean isFull() {
        return analysis.limited
                && (analysis.limitsQueue ? queued : present - allocation.staff(true)) >= analysis.spec.waiting();
    }

    boolean hasRoom(Customer customer) {
        Lane lane = classes[customer.kind].lane;
        boolean room = !isFull()
                || (analysis.limitsQueue
                        && lane.loader == null
                        && !analysis.blocks(customer.kind)
                        && lane.allocation.fits());
        return room && (analysis.group < 0 || network.groups.admits(customer, analysis.group));
    }

    /** Whether it has a place of its own, or may get one even if none of those who wait or are held ever moves. */
    boolean mayMakeRoom() {
        if (!isFull() || impatient > 0) {
            return true;
        }
        return analysis.limitsQueue
                ? analysis.spec.waiting() == 0
                : present > queued + held.size() || allocation.staff(false) < analysis.spec.mostServers();
    }

    private void noteRoom() {
        if (blocked != null) {
            blocked.noteRoomAt(analysis.index);
        }
    }

    private void count(int change) {
        present += change;
        if (admission != null) {
            full.set(present - allocation.staff(false) >= analysis.spec.waiting() ? 1 : 0);
        }
    }

    // Joining.

    @Override
    public void seat(Customer customer) {
        if (blocked != null && analysis.blocks(customer.kind) && !hasRoom(customer)) {
            blocked.hold(customer, this, this);
        } else {
            send(customer);
        }
    }

    @Override
    public void send(Customer customer) {
        ServedClass served = classes[customer.kind];
        served.tallies.addArrival();
        if (admission == null) {
            join(customer, served, true);
        } else {
            admission.offer(customer, served);
        }
        if (blocked != null) {
            blocked.admit();
        }
    }

    /** @param settled whether all who wait, at any station, are known to be unable to start */
    void join(Customer customer, ServedClass served, boolean settled) {
        customer.served = served;
        customer.priority = served.priority;
        customer.order = ++network.joins;
        customer.joined = time.now;
        customer.rank = 0;
        customer.started = false;
        customer.ahead = false;
        customer.drawn = false;
        keys.advance(customer);
        if (analysis.group >= 0) {
            network.groups.enter(customer, analysis.group);
        }
        count(1);
        note(Journal.Kind.JOIN, customer);
        if (ranks) {
            rank(customer);
        }
        if (paced) {
            service.pace();
        }
        Lane lane = served.lane;
        if (queued == 0 && eager && settled && lane.allocation.fits()) {
            start(customer, lane);
            if (shares) {
                network.dispatcher.run();
            }
        } else if (bulk == null || !bulk.boards(customer)) {
            lane.append(customer);
            enqueued(customer, lane);
            dispatch();
        }
        if (served.patience != null && !customer.started && !customer.tentative) {
            runPatience(customer, served.patience);
        }
        if (network.deadlocks != null) {
            checkWait(customer);
        }
    }

    private void rank(Customer customer) {
        if (service.prepares()) {
            service.prepare(customer);
        }
        customer.rank = order.rank(customer);
    }

    private void runPatience(Customer customer, ClockPool clocks) {
        if (customer.patience == null) {
            impatient++;
            customer.patience = clocks.borrow(customer);
            if (customer.expired) {
                customer.expired = false;
                customer.patience.clock.setAfter(0);
            } else {
                keys.draw(customer);
                customer.patience.clock.set();
            }
        }
    }

    /** Looks for a deadlock if the customer waits, and somebody could be waiting for it. */
    private void checkWait(Customer customer) {
        if (network.deadlocks != null
                && customer.state == Job.WAITING
                && (customer.kept != null
                        || customer.join != null
                        || analysis.group >= 0
                        || (blocked != null && isFull()))) {
            network.deadlocks.check(customer);
        }
    }

    // Waiting.

    private void enqueued(Customer customer, Lane lane) {
        customer.state = Job.WAITING;
        customer.lane = lane;
        countWaiting(customer, 1);
        if (lane.loader != null) {
            lane.loader.waiting++;
        }
    }

    public void dequeue(Customer customer) {
        Lane lane = customer.lane;
        customer.state = Job.MOVING;
        lane.remove(customer);
        countWaiting(customer, -1);
        if (lane.loader != null) {
            lane.loader.waiting--;
        }
    }

    public void countWaiting(Customer customer, int change) {
        queued += change;
        customer.served.queue.add(change);
    }

    /** Starts waiting customers for as long as any can start. */
    private void dispatch() {
        if (shares) {
            network.dispatcher.wake(claimant);
            network.dispatcher.run();
            return;
        }
        while (queued > 0 && (counted == null || counted.free > 0 || polls)) {
            Customer next = line.next();
            if (next == null) {
                return;
            }
            call(next);
        }
    }

    /** Ends an event that may have let somebody start, but in which nobody has left. */
    private void proceed() {
        dispatch();
        network.settle();
    }

    private void call(Customer next) {
        Customer customer = line.call(next);
        dequeue(customer);
        start(customer, customer.lane);
        if (blocked != null && analysis.limitsQueue) {
            noteRoom();
        }
    }

    // Service.

    private void start(Customer customer, Lane lane) {
        lane.allocation.take(customer);
        if (listsActive) {
            inService.insert(customer, null);
        }
        if (setups == null || !setups.begins(customer)) {
            serve(customer);
        }
    }

    /** Begins or resumes the work of a customer that holds all that it needs. */
    public void serve(Customer customer) {
        attend(customer);
        if (bulk != null) {
            bulk.started(customer);
        }
        service.start(customer);
    }

    /** Counts a customer as in service. */
    public void attend(Customer customer) {
        customer.state = Job.IN_SERVICE;
        customer.served.serving.add(1);
        if (!customer.started) {
            if (tentative == null) {
                confirm(customer);
            } else {
                tentative.add(customer);
            }
        }
        note(Journal.Kind.START, customer);
    }

    public void unattend(Customer customer) {
        customer.state = Job.MOVING;
        customer.tentative = false;
        customer.served.serving.add(-1);
    }

    /** Ends the customer's wait and its patience for good. */
    void confirm(Customer customer) {
        double waited = time.now - customer.joined;
        customer.started = true;
        customer.tentative = false;
        customer.expired = false;
        customer.served.wait.add(waited);
        customer.waited += waited;
        if (customer.patience != null) {
            impatient--;
            customer.patience.cancel();
            customer.patience = null;
        }
    }

    /** Stops the service or the set-up of a customer, and frees what it holds for it. */
    private void halt(Customer customer, Preemption rule) {
        boolean served = customer.state == Job.IN_SERVICE;
        if (served) {
            service.stop(customer, rule);
            unattend(customer);
        } else {
            Objects.requireNonNull(setups).cancel(customer);
            customer.state = Job.MOVING;
        }
        if (listsActive) {
            inService.remove(customer);
        }
        release(customer, served);
    }

    private void release(Customer customer, boolean served) {
        if (counted != null) {
            counted.count(-1);
        }
        customer.release();
        if (setups != null && served) {
            setups.freed();
        }
    }

    /** Puts a customer back in the line. The rule is that of the resource that it has lost, or else the station's. */
    public void interrupt(Customer customer, Preemption given) {
        Preemption rule = given != Preemption.NONE ? given : analysis.spec.preemption();
        halt(customer, rule == Preemption.NONE ? Preemption.RESUME : rule);
        note(Journal.Kind.INTERRUPT, customer);
        if (bulk != null) {
            bulk.interrupted(customer);
        }
        requeue(customer);
        if (shares) {
            network.dispatcher.wake(claimant);
        }
        checkWait(customer);
    }

    /** Lets an interrupted customer wait again: ahead of the others, or if it has never started, where it was. */
    public void requeue(Customer customer) {
        ServedClass served = customer.served;
        Lane lane = customer.started ? served.laneAgain : served.lane;
        customer.ahead = customer.started && !analysis.spec.interruptsByRank();
        customer.rank = order.presentRank(customer);
        lane.restore(customer);
        enqueued(customer, lane);
        if (!customer.started) {
            customer.undoTakes();
            if (served.patience != null) {
                runPatience(customer, served.patience);
            }
        }
    }

    /** Hears from the service that a customer's turn is over, but not its work. */
    public void sendToBack(Customer customer) {
        endWork(customer);
        release(customer, true);
        note(Journal.Kind.INTERRUPT, customer);
        customer.order = ++network.joins;
        customer.ahead = false;
        customer.served.laneAgain.append(customer);
        enqueued(customer, customer.served.laneAgain);
        proceed();
        checkWait(customer);
    }

    private void endWork(Customer customer) {
        if (customer.tentative) {
            confirm(customer);
        }
        unattend(customer);
        if (listsActive && (customer.batch == null || customer.batch.isLedBy(customer))) {
            inService.remove(customer);
        }
    }

    // Leaving.

    /** Hears from the service that a customer's work is done. */
    public void finish(Customer customer) {
        if (bulk == null) {
            complete(customer);
            sendOn(customer);
        } else {
            bulk.finish(customer);
        }
    }

    public void complete(Customer customer) {
        endWork(customer);
        customer.served.tallies.add(CustomerOutcome.SERVED);
        note(Journal.Kind.FINISH, customer);
    }

    /** Sends a customer that has been served on its way, or holds it if the next station blocks. */
    public void sendOn(Customer customer) {
        Destination next = customer.served.next.resolve(customer);
        if (blocked != null
                && analysis.holds
                && next.station() instanceof ComposedStation target
                && !equals(target)
                && target.analysis.blocks(customer.kind)) {
            if (!target.hasRoom(customer)) {
                block(customer, next, target, blocked);
                return;
            }
            customer.placed = true;
        }
        depart(customer, next);
    }

    private void block(Customer customer, Destination next, ComposedStation target, BlockedCustomers gates) {
        target.classes[customer.kind].tallies.add(CustomerOutcome.REFUSED);
        customer.served.tallies.blocked.add(1);
        note(Journal.Kind.BLOCK, customer);
        gates.hold(customer, next, target);
        held.add(customer);
        for (Hold hold = customer.holds; hold != null; hold = hold.sibling) {
            hold.resource.blocked(hold);
        }
        Objects.requireNonNull(network.deadlocks).check(customer);
        network.settle();
    }

    void unblock(Customer customer) {
        held.remove(customer);
        customer.served.tallies.blocked.add(-1);
        depart(customer, customer.route);
    }

    private void depart(Customer customer, Destination next) {
        ServedClass served = customer.served;
        Customer heir = bulk == null || customer.batch == null ? null : bulk.leaves(customer, customer.batch);
        if (heir == null) {
            release(customer, true);
        }
        if (served.givesBack != null) {
            customer.giveBack(served.givesBack);
        }
        left(customer, Journal.Kind.LEAVE);
        dispatch();
        forward(customer, next, CustomerOutcome.SERVED);
        if (heir != null && heir.state == Job.BLOCKED) {
            Objects.requireNonNull(network.deadlocks).check(heir);
        }
    }

    private void left(Customer customer, Journal.Kind kind) {
        customer.served.sojourn.add(time.now - customer.joined);
        note(kind, customer);
        count(-1);
        if (polls) {
            line.left(customer);
        }
        if (paced) {
            service.pace();
        }
    }

    private void forward(Customer customer, Destination next, CustomerOutcome outcome) {
        if (analysis.group >= 0) {
            network.groups.follow(customer, next);
        }
        if (admission != null && equals(next.station())) {
            customer.placed = true;
        }
        if (outcome != CustomerOutcome.SERVED && next instanceof SystemBoundary) {
            network.boundary.leave(customer, outcome);
        } else {
            next.send(customer);
        }
        if (blocked != null) {
            noteRoom();
            blocked.admit();
        }
    }

    /** Takes out a customer whose service will not end, whatever it is doing. The caller sees to who starts instead. */
    void withdraw(Customer customer, CustomerOutcome outcome) {
        if (!customer.started) {
            confirm(customer);
        }
        if (customer.state == Job.WAITING) {
            dequeue(customer);
        } else {
            halt(customer, Preemption.RESTART);
        }
        service.discard(customer);
        customer.served.tallies.add(outcome);
        left(customer, outcome == CustomerOutcome.ABANDONED ? Journal.Kind.ABANDON : Journal.Kind.DISPLACE);
    }

    private void abandon(Customer customer) {
        impatient--;
        customer.patience = null;
        if (customer.tentative) {
            customer.expired = true;
            return;
        }
        Destination next = customer.served.abandonTo.resolve(customer);
        withdraw(customer, CustomerOutcome.ABANDONED);
        customer.undoTakes();
        dispatch();
        forward(customer, next, CustomerOutcome.ABANDONED);
    }
}
