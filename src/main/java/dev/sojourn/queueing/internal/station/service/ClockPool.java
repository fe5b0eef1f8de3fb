package dev.sojourn.queueing.internal.station.service;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Clocks of one name that customers borrow, and that can be cancelled or slowed. There are only as many as are in use at once. */
public final class ClockPool {
    /** One clock, and the customer that has it. */
    public static final class Slot implements Runnable {
        public final Clock clock;
        final ClockPool pool;

        @SuppressWarnings("NullAway.Init") // Set when the clock is borrowed.
        private Customer customer;

        private @Nullable Slot nextSpare;

        private Slot(ClockPool pool, Clock clock) {
            this.pool = pool;
            this.clock = clock;
        }

        /** Whether it fires at this very instant. A reading from a continuous law cannot, and looking would cost its controls. */
        public boolean isDue() {
            return !pool.continuous && clock.remaining() == 0;
        }

        /** Discards the reading, and gives the clock back. */
        public void cancel() {
            clock.cancel();
            giveBack();
        }

        private void giveBack() {
            nextSpare = pool.spare;
            pool.spare = this;
        }

        @Override
        public void run() {
            giveBack();
            pool.transition.accept(customer);
        }
    }

    /** Null if the readings are given. */
    final @Nullable Law law;

    private final boolean continuous;
    private final Consumer<Customer> transition;
    private final @Nullable Clocks clocks;
    private final List<Slot> slots = new ArrayList<>(0);
    private @Nullable Slot spare;

    /** @param lone whether at most one is ever borrowed, so that the engine's faster lone clock will do */
    @SuppressWarnings("NullAway")
    public // A slot is handed this pool, and reads nothing from it while it is made.
    ClockPool(
            Simulation sim, String name, @Nullable Law law, int priority, boolean lone, Consumer<Customer> transition) {
        this.law = law;
        this.transition = transition;
        continuous = law != null && law.isContinuous();
        if (lone) {
            clocks = null;
            spare = new Slot(this, law == null ? sim.clock(name) : sim.clock(name, law));
            spare.clock.priority(priority).onFire(spare);
        } else {
            clocks = law == null ? sim.clocks(name) : sim.clocks(name, law);
            clocks.priority(priority).onFire(index -> slots.get(index).run());
        }
    }

    /** Lends a clock that is not set. It comes back when it fires or is cancelled. */
    public Slot borrow(Customer customer) {
        Slot slot = spare;
        if (slot == null) {
            slot = new Slot(this, Objects.requireNonNull(clocks).clock(slots.size()));
            slots.add(slot);
        }
        spare = slot.nextSpare;
        slot.customer = customer;
        return slot;
    }
}
