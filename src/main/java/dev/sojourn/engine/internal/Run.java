package dev.sojourn.engine.internal;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Model;
import dev.sojourn.random.internal.Checks;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One path of a model: builds it, moves it on, and reads its tallies into rows. */
public final class Run implements Track {
    /** Events between two looks at whether to stop. */
    private static final long CHUNK = 1 << 15;
    /** Events at one instant, beyond a few for each clock, that mean that time will never advance. */
    private static final long STALL = 1 << 19;

    private final Stage stage;
    private final Timeline line;
    private final @Nullable Controls controls;
    private BooleanSupplier cancelled = () -> false;
    private long eventsRead;
    private long eventsAtLastAdvance;
    private double lastTime;
    private @Nullable BooleanSupplier sought;
    private @Nullable Family soughtBefore;
    private boolean found;
    /** A regeneration just before a clock leaves that clock, or its family on the jump chain, still to fire. */
    private @Nullable Family pending;

    private boolean hasPending;
    private @Nullable Consumer<Timer> follower;

    /** Builds the model. Only a describing run holds all its measures and long-run facts. */
    public Run(Model model, Setup setup, long seed, long part, boolean describing) {
        this(model, setup, seed, part, describing, source -> {});
    }

    /** @param declared sees each source before its first draw, which may come while the model is built */
    Run(Model model, Setup setup, long seed, long part, boolean describing, Consumer<Source> declared) {
        stage = new Stage(setup, seed, part, describing, declared);
        line = stage.line;
        model.build(stage);
        stage.catalog.building = false;
        stage.streams.owned = false;
        Checks.require(stage.step == null || line.families.isEmpty(), "a recursion cannot have clocks");
        controls = setup.controls() == null ? null : new Controls(setup.controls(), stage.catalog);
    }

    public Catalog catalog() {
        return stage.catalog;
    }

    @Override
    public double now() {
        return line.now;
    }

    @Override
    public long events() {
        return line.events;
    }

    /** The number of columns in a row, with the controls. */
    public int width() {
        return stage.catalog.width() + (controls == null ? 0 : controls.width());
    }

    /** Ends every later call early once the condition holds. */
    @Override
    public void cancelWhen(BooleanSupplier condition) {
        cancelled = condition;
    }

    /** Passes on each clock after its transition. */
    void lead(Consumer<Timer> next) {
        follower = next;
    }

    /** Fires the counterpart of another path's clock, whether or not it is next. Returns false if it is not set here. */
    boolean follow(Timer other) {
        Timer timer = other.id < line.size() ? line.timers[other.id] : null;
        if (timer == null || timer.state != Timer.LISTED || timer.family.index != other.family.index) {
            return false;
        }
        line.moveTo(timer.time);
        line.fire(timer);
        after(timer.family.name);
        return true;
    }

    boolean isStopped() {
        return stage.stopped;
    }

    /** Starts from the model's other start, if it has one. */
    @Override
    public void startOtherwise() {
        if (stage.catalog.facts.otherStart != null) {
            stage.catalog.facts.otherStart.run();
            settle();
        }
    }

    /** Fires events until there have been this many in all. Returns false if cancelled. */
    @Override
    public boolean toEvents(long events) {
        boolean whole = advance(events, Double.MAX_VALUE);
        if (whole && line.events < events && !stage.stopped) {
            throw nothingHappens();
        }
        return whole;
    }

    private Halt nothingHappens() {
        return new Halt(
                Halt.Reason.STALLED,
                "no clock runs after time " + Checks.text(line.now) + ", so there is no steady state. Give a horizon.");
    }

    /** Fires the events before this time, and those at it if inclusive, and moves to it. Returns false if cancelled. */
    @Override
    public boolean toTime(double time, boolean inclusive) {
        return toTime(time, inclusive, Long.MAX_VALUE);
    }

    /** The same, but returns false also when the events in all reach the limit first. */
    public boolean toTime(double time, boolean inclusive, long events) {
        double slack = 2 * Timeline.TOLERANCE * time;
        double until = stage.step != null ? time - slack : inclusive ? time + slack : Math.nextDown(time - slack);
        boolean whole = advance(events, until) && line.events < events;
        if (whole && !stage.stopped && time > line.now && stage.step == null) {
            line.skipTo(time);
        }
        return whole;
    }

    /**
     * Goes on to the next regeneration: the model's own, or else a visit to the given Markov state.
     *
     * @return whether one came before the events in all reached the limit
     */
    @Override
    public boolean toRegeneration(OptionalLong state, long events) {
        Knowledge facts = stage.catalog.facts;
        var code = facts.state;
        sought = state.isPresent() && code != null ? () -> code.getAsLong() == state.getAsLong() : facts.condition;
        soughtBefore = state.isPresent() ? null : facts.trigger;
        found = false;
        advance(events, Double.MAX_VALUE);
        sought = null;
        boolean result = found;
        found = false;
        return result;
    }

    private boolean advance(long events, double until) {
        while (line.events < events && !stage.stopped && !found) {
            if (cancelled.getAsBoolean()) {
                return false;
            }
            long limit = line.events + Math.min(CHUNK, events - line.events);
            boolean tied = line.ties;
            line.limit = limit;
            chunk(until);
            checkProgress();
            if (line.events < limit && tied == line.ties) {
                break;
            }
        }
        return true;
    }

    private void chunk(double until) {
        boolean quiet =
                stage.listener == null && follower == null && sought == null && !hasPending && !stage.isPaired();
        if (stage.step != null) {
            recur(stage.step, until);
        } else if (stage.chain != null) {
            jump(stage.chain, until, quiet && controls == null);
            String reason = whyNotChain();
            if (reason != null) {
                throw new NotMarkov(reason);
            }
        } else if (quiet && !line.ties) {
            line.runPlain(until, controls);
        } else {
            tick(until);
        }
    }

    private void recur(Runnable step, double until) {
        while (line.events < line.limit && line.now < until) {
            long before = line.events;
            step.run();
            if (line.events == before) {
                throw new IllegalStateException("each step of a recursion must count an event or more, with advance");
            }
            after("step");
        }
    }

    private void jump(JumpChain chain, double until, boolean quiet) {
        if (quiet && stage.burst != null && until == Double.MAX_VALUE) {
            stage.burst.accept(line.limit - line.events);
        }
        while (line.events < line.limit && line.now < until) {
            Family family = hasPending ? pending : chain.next();
            if (family == null || (!quiet && regeneratesBefore(family))) {
                return;
            }
            chain.fire(family);
            if (!quiet) {
                after(family.name);
            }
        }
    }

    private void tick(double until) {
        while (line.events < line.limit) {
            Timer timer = line.next(until);
            if (timer == null || regeneratesBefore(timer.family)) {
                return;
            }
            line.fire(timer);
            after(timer.family.name);
            if (follower != null) {
                follower.accept(timer);
            }
        }
    }

    private boolean regeneratesBefore(Family family) {
        if (hasPending) {
            hasPending = false;
        } else if (sought != null && family == soughtBefore && sought.getAsBoolean()) {
            pending = family;
            hasPending = true;
            found = true;
            return true;
        }
        return false;
    }

    private void after(String clock) {
        stage.streams.owned = false;
        if (stage.listener != null) {
            stage.listener.accept(clock);
        }
        settle();
        if (sought != null && soughtBefore == null && sought.getAsBoolean()) {
            found = true;
            line.limit = 0;
        }
    }

    private void settle() {
        if (controls != null) {
            controls.settle();
        }
    }

    private void checkProgress() {
        if (line.now > lastTime || stage.step != null) {
            lastTime = line.now;
            eventsAtLastAdvance = line.events;
        } else if (line.events - eventsAtLastAdvance > STALL + Math.min(STALL / 2, 8L * line.size())) {
            Timer timer = stage.chain == null ? line.next(Double.MAX_VALUE) : null;
            throw new Halt(
                    Halt.Reason.STALLED,
                    "time does not advance: " + (line.events - eventsAtLastAdvance) + " events in a row came at time "
                            + Checks.text(line.now)
                            + (timer == null ? "" : ", and clock '" + timer.family.name + "' is due again")
                            + ". Look for a cycle of delays that are all zero.");
        }
    }

    /** Adds the sums since the last reading to the row's block at the offset, which is {@link #width} wide. */
    @Override
    public void read(double[] row, int offset) {
        row[offset + Columns.TIME] += line.elapsed;
        row[offset + Columns.EVENTS] += (double) (line.events - eventsRead);
        for (Tally tally : stage.catalog.tallies) {
            tally.read(row, offset);
        }
        if (controls != null) {
            controls.read(row, offset + stage.catalog.width());
        }
        eventsRead = line.events;
        line.origin = line.now;
        line.elapsed = 0;
    }

    /** Runs the actions that belong to the end of a replication. */
    @Override
    public void end() {
        stage.endings.forEach(Runnable::run);
    }

    /** Says why the path so far is not that of a Markov chain in its state, or returns null if it is. */
    public @Nullable String whyNotMarkov() {
        if (stage.step != null) {
            return "the model is a recursion, without clocks";
        }
        for (Family family : line.families) {
            if (Double.isNaN(family.unitRate) || family.peeked) {
                return "clock '" + family.name + "' is not " + (Double.isNaN(family.unitRate) ? "" : "purely ")
                        + "exponential";
            }
        }
        return null;
    }

    /** Says why the path so far could not have run as a jump chain, or returns null if it could. */
    public @Nullable String whyNotChain() {
        String reason = whyNotMarkov();
        if (reason == null && stage.readsTime) {
            return "the model or an observer reads the time";
        }
        if (reason == null && stage.stamps && stage.catalog.shapeOfSamples != null) {
            return "more than the mean of '" + stage.catalog.shapeOfSamples + "' is wanted, which needs real durations";
        }
        return reason;
    }

    /** Says whether anything so far was left to chance. */
    @Override
    public boolean wasRandom() {
        return stage.chain != null || stage.catalog.sources.stream().anyMatch(Source::wasRandom);
    }

    public boolean isRecursion() {
        return stage.step != null;
    }

    /** Takes over what another pilot replication has learnt: its raw values, and how it used its clocks. */
    public void absorb(Run other) {
        stage.catalog.absorb(other.stage.catalog);
        for (Family family : line.families) {
            family.peeked |= other.line.families.get(family.index).peeked;
        }
    }

    /** The rate at which the present state is left. */
    public double totalRate() {
        return stage.totalRate();
    }
}
