package dev.sojourn.queueing.internal.station;

import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.resource.Claimant;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.resource.ResourceState;
import dev.sojourn.queueing.internal.run.CurrentCustomer;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.CustomerStreams;
import dev.sojourn.queueing.internal.run.EventRecorder;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.Routing;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.queueing.internal.station.line.CustomerList;
import dev.sojourn.queueing.internal.station.line.Lane;
import dev.sojourn.queueing.internal.station.line.PollingLine;
import dev.sojourn.queueing.internal.station.line.PriorityLine;
import dev.sojourn.queueing.internal.station.line.ServiceOrder;
import dev.sojourn.queueing.internal.station.line.WaitingLine;
import dev.sojourn.queueing.internal.station.service.BulkService;
import dev.sojourn.queueing.internal.station.service.PoolService;
import dev.sojourn.queueing.internal.station.service.ProcessorSharing;
import dev.sojourn.queueing.internal.station.service.QuantumService;
import dev.sojourn.queueing.internal.station.service.Service;
import dev.sojourn.queueing.internal.station.service.Setups;
import dev.sojourn.queueing.internal.station.service.SingleService;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A station made of four pieces: {@link AdmissionControl} says who joins, a {@link WaitingLine} who is next,
 * {@link StationAllocation} what a job must hold, and a {@link Service} how its work is done. This class takes customers
 * from one piece to the next until their service starts, and {@link Interruptions} and {@link Departures} take them on from there. A piece that the station does not need is null.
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

    public final Departures departures;
    public final Interruptions interruptions;
    final Room room;
    final Patience patience;

    final DeadlockSearch.Mark mark = new DeadlockSearch.Mark();

    private final NetworkState network;

    private final Timeline time;
    private final CustomerStreams keys;
    final CurrentCustomer current;
    private final EventRecorder journal;

    final @Nullable AdmissionControl admission;
    private final StationAllocation allocation;
    private final @Nullable ResourceState counted;
    final WaitingLine line;
    final @Nullable Setups setups;
    final @Nullable BulkService bulk;
    private final @Nullable TentativeStarts tentative;
    private final @Nullable BlockedCustomers blocked;

    final Claimant claimant = new Claimant() {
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
            room.noteRoom();
        }
    };

    /** Whether its jobs free or need units that other stations can wait for. */
    final boolean shares;
    /** Whether a customer that finds nobody waiting starts as soon as what it needs is free. */
    private final boolean eager;

    private final boolean ranks;
    final boolean paced;
    final boolean listsActive;
    final boolean polls;

    /** Those who wait, but not for the end of a set-up. */
    int queued;

    @SuppressWarnings("NullAway")
    public // The pieces are handed this station, and read only its analysis while they are made.
    ComposedStation(NetworkState network, StationAnalysis analysis) {
        super(analysis);
        this.network = network;
        StationSpec spec = analysis.spec;

        time = network.time;
        keys = network.keys;
        current = network.current;
        journal = network.journal;
        blocked = network.blocked;
        TalliesByClass tallies = network.tallies.get(analysis.index);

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
        bulk = analysis.has(Feature.BULK) ? new BulkService(network.sim, this, (PriorityLine) line) : null;
        tentative = analysis.preemptible ? network.tentative : null;
        patience = new Patience(network, this, comers);
        room = new Room(network, this, allocation);
        departures = new Departures(network, this);
        interruptions = new Interruptions(network, this);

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

    // Joining.

    @Override
    public void seat(Customer customer) {
        if (blocked != null && analysis.blocks(customer.kind) && !room.hasRoom(customer)) {
            blocked.hold(customer, this, this);
        } else {
            send(customer);
        }
    }

    @Override
    public void send(Customer customer) {
        ServedClass served = classes[customer.kind];
        current.is(customer);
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
        room.count(1);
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
        if (!customer.started && !customer.tentative) {
            patience.run(customer);
        }
        if (network.deadlocks != null) {
            checkWait(customer);
        }
    }

    private void rank(Customer customer) {
        if (service.prepares() && analysis.has(Feature.CONDITIONAL_LAW)) {
            // It is in no line yet, but a condition must find it among those who wait.
            customer.served.queue.add(1);
            service.prepare(customer);
            customer.served.queue.add(-1);
        } else if (service.prepares()) {
            service.prepare(customer);
        }
        customer.rank = order.rank(customer);
    }

    /** Looks for a deadlock if the customer waits, and somebody could be waiting for it. */
    void checkWait(Customer customer) {
        if (network.deadlocks != null
                && customer.state == Job.WAITING
                && (customer.kept != null
                        || customer.join != null
                        || analysis.group >= 0
                        || (blocked != null && room.isFull()))) {
            network.deadlocks.check(customer);
        }
    }

    // Waiting.

    void enqueued(Customer customer, Lane lane) {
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
    void dispatch() {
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
    void proceed() {
        dispatch();
        network.settle();
    }

    private void call(Customer next) {
        Customer customer = line.call(next);
        dequeue(customer);
        start(customer, customer.lane);
        if (blocked != null && analysis.limitsQueue) {
            room.noteRoom();
        }
    }

    // Service.

    private void start(Customer customer, Lane lane) {
        lane.allocation.take(customer);
        if (listsActive) {
            inService.add(customer);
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
                confirm(customer, Outcome.SERVED);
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
    void confirm(Customer customer, Outcome outcome) {
        current.is(customer, outcome);
        double waited = time.now - customer.joined;
        customer.started = true;
        customer.tentative = false;

        customer.served.wait.add(waited);
        customer.waited += waited;
        patience.stop(customer);
    }

    void release(Customer customer, boolean served) {
        if (counted != null) {
            counted.count(-1);
        }
        customer.release();
        if (setups != null && served) {
            setups.freed();
        }
    }

    void endWork(Customer customer) {
        if (customer.tentative) {
            confirm(customer, Outcome.SERVED);
        }
        unattend(customer);
        if (listsActive && (customer.batch == null || customer.batch.isLedBy(customer))) {
            inService.remove(customer);
        }
    }
}
