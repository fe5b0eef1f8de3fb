package dev.sojourn.queueing.internal.station.service;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.random.Law;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Clocks of one name that customers borrow, and that can be cancelled or slowed. There are only as many as are in use at once. */
public final class ClockPool {
    /** One clock, and the customer that has it. */
    public static final class Slot implements Runnable {
        public final Timer clock;
        final ClockPool pool;

        private final Consumer<Customer> transition;

        @SuppressWarnings("NullAway.Init") // Set when the clock is borrowed.
        private Customer customer;

        private @Nullable Slot nextSpare;

        @SuppressWarnings("NullAway") // The clock is handed this slot, and does not run it while it is made.
        private Slot(ClockPool pool, Function<Runnable, Clock> maker) {
            this.pool = pool;
            transition = pool.transition;
            clock = (Timer) maker.apply(this);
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
            transition.accept(customer);
        }
    }

    /** Whether the readings come from an exponential law. */
    final boolean memoryless;

    private final boolean continuous;
    private final Consumer<Customer> transition;
    private final @Nullable ClockGroup clocks;
    private @Nullable Slot spare;

    /** @param lone whether at most one is ever borrowed, so that it can be declared as a single clock */
    @SuppressWarnings("NullAway") // A slot is handed this pool, and reads only the fields set before it.
    public ClockPool(
            Simulation sim, String name, @Nullable Law law, int priority, boolean lone, Consumer<Customer> transition) {
        memoryless = law != null && law.isExponential();
        this.transition = transition;
        continuous = law != null && law.isContinuous();
        if (lone) {
            clocks = null;
            spare = new Slot(this, (law == null ? sim.clock(name) : sim.clock(name, law)).priority(priority)::onFire);
        } else {
            clocks = (ClockGroup) (law == null ? sim.clocks(name) : sim.clocks(name, law)).priority(priority);
        }
    }

    /** Lends a clock that is not set. It comes back when it fires or is cancelled. */
    public Slot borrow(Customer customer) {
        Slot slot = spare;
        if (slot == null) {
            slot = new Slot(this, Objects.requireNonNull(clocks)::member);
        }
        spare = slot.nextSpare;
        slot.customer = customer;
        return slot;
    }
}
