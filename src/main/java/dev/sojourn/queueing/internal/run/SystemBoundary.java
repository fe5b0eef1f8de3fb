package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.tally.CustomerOutcome;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import org.jspecify.annotations.Nullable;

/** Where customers enter and leave the system, and where its tallies are kept. As a hop, it is the exit. */
public final class SystemBoundary extends Destination {
    public final TalliesByClass ledgers;
    final @Nullable ForkJoin forks;
    private final Simulation sim;
    private final Customers customers;
    private final EventRecorder journal;
    /** False when the system's tallies are those of its only station. */
    private final boolean counts;

    SystemBoundary(
            Simulation sim,
            NetworkAnalysis plan,
            Customers customers,
            CustomerStreams keys,
            EventRecorder journal,
            TalliesByClass ledgers) {
        this.sim = sim;
        this.customers = customers;
        this.journal = journal;
        this.ledgers = ledgers;
        counts = !plan.lone;
        forks = plan.flows.forks ? new ForkJoin(sim, customers, keys, journal, this) : null;
    }

    public int enter(int kind) {
        int id = customers.open(kind, sim.stamp());
        if (counts) {
            ledgers.parts[kind].addArrival();
            ledgers.parts[kind].addNumber(1);
        }
        journal.note(Journal.Kind.ENTER, id, kind, -1);
        return id;
    }

    /** Makes a customer of a closed class, which is no arrival. */
    int create(int kind) {
        int id = customers.open(kind, 0);
        ledgers.parts[kind].addNumber(1);
        journal.note(Journal.Kind.ENTER, id, kind, -1);
        return id;
    }

    @Override
    void send(int id) {
        leave(id, CustomerOutcome.SERVED);
    }

    void leave(int id, CustomerOutcome outcome) {
        if (counts) {
            if (forks != null && forks.isTask(id)) {
                forks.end(id, outcome);
                return;
            }
            ledgers.parts[customers.origin[id]].addNumber(-1);
            record(id, outcome);
        }
        if (journal.on) {
            journal.note(Journal.Kind.EXIT, id, customers.kind[id], -1);
        }
        customers.close(id);
    }

    /** Ends one cycle of a customer of a closed class, and begins the next. */
    void lap(int id) {
        record(id, CustomerOutcome.SERVED);
        customers.entered[id] = sim.stamp();
        customers.waited[id] = 0;
    }

    private void record(int id, CustomerOutcome outcome) {
        Tallies ledger = ledgers.parts[customers.origin[id]];
        ledger.add(outcome);
        if (outcome == CustomerOutcome.SERVED || customers.joined[id] != Customers.NEVER) {
            ledger.addSojourn(sim.stamp() - customers.entered[id]);
            ledger.addWait(customers.waited[id]);
        }
    }

    /** The customers in the system, without their tasks. */
    public int inside() {
        return customers.count() - (forks == null ? 0 : forks.tasks);
    }
}
