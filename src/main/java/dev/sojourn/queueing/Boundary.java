package dev.sojourn.queueing;

import dev.sojourn.engine.Simulation;
import org.jspecify.annotations.Nullable;

/** Where customers enter and leave the system, and where its tallies are kept. As a hop, it is the exit. */
final class Boundary extends Hop {
    final Ledgers ledgers;
    final @Nullable Forks forks;
    private final Simulation sim;
    private final Customers customers;
    private final Journal journal;
    /** False when the system's tallies are those of its only station. */
    private final boolean counts;

    Boundary(Simulation sim, Plan plan, Customers customers, Keys keys, Journal journal, Ledgers ledgers) {
        this.sim = sim;
        this.customers = customers;
        this.journal = journal;
        this.ledgers = ledgers;
        counts = !plan.lone;
        forks = plan.flows.forks ? new Forks(sim, customers, keys, journal, this) : null;
    }

    int enter(int kind) {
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
        leave(id, Outcome.SERVED);
    }

    void leave(int id, Outcome outcome) {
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
        record(id, Outcome.SERVED);
        customers.entered[id] = sim.stamp();
        customers.waited[id] = 0;
    }

    private void record(int id, Outcome outcome) {
        Ledger ledger = ledgers.parts[customers.origin[id]];
        ledger.add(outcome);
        if (outcome == Outcome.SERVED || customers.joined[id] != Customers.NEVER) {
            ledger.addSojourn(sim.stamp() - customers.entered[id]);
            ledger.addWait(customers.waited[id]);
        }
    }

    /** The customers in the system, without their tasks. */
    int inside() {
        return customers.count() - (forks == null ? 0 : forks.tasks);
    }
}
