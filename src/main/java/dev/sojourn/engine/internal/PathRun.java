package dev.sojourn.engine.internal;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.check.ModelCheck;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.clock.JumpChain;
import dev.sojourn.engine.internal.clock.NotMarkov;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.engine.internal.control.ControlKeeper;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.tally.Tally;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import java.util.BitSet;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One path of a model: builds it, moves it on, and reads its tallies into rows. */
public final class PathRun implements SamplePath {
    /** Events between two looks at whether to stop. */
    private static final long CHUNK = 1 << 15;
    /** Events at one instant, beyond a few for each clock, that mean that time will never advance. */
    private static final long STALL = 1 << 19;

    /** Events after which a replication that waits for the model to stop is given up. */
    private static final long ENDLESS = 1L << 28;

    private final ModelContext context;
    private final Timeline line;
    private final @Nullable ControlKeeper controls;
    /** The clocks that were set when the model had been built. */
    private final BitSet setAtStart = new BitSet();

    private BooleanSupplier cancelled = () -> false;
    private long eventsRead;
    private int stops;
    private long eventsAtLastAdvance;
    private double lastTime;
    private @Nullable BooleanSupplier sought;
    private @Nullable ClockGroup soughtBefore;
    private boolean found;

    /** Whether a run without a horizon of its own has ended because no clock is left to fire. */
    private boolean exhausted;

    /** A regeneration just before a clock leaves that clock, or its group on the jump chain, still to fire. */
    private @Nullable ClockGroup pending;

    private boolean hasPending;
    private @Nullable Consumer<Timer> follower;
    private @Nullable Draining draining;
    private boolean ended;

    /** Builds the model. Only a describing run holds all its measures and long-run facts. */
    public PathRun(Model model, EngineSetup setup, long seed, long part, boolean describing) {
        this(model, setup, seed, part, describing, source -> {});
    }

    /** @param declared sees each source before its first draw, which may come while the model is built */
    public PathRun(
            Model model,
            EngineSetup setup,
            long seed,
            long part,
            boolean describing,
            Consumer<VariateStream> declared) {
        context = new ModelContext(setup, seed, part, describing, declared);
        line = context.line;
        model.build(context);
        if (setup.drains() && context.catalog.facts.drainable == null) {
            throw new IllegalArgumentException("the run cannot drain: " + context.catalog.facts.whyNoDrain);
        }
        if (setup.terminating() && !ModelCheck.isBuiltIn(model)) {
            context.catalog.stoppedColumn = context.catalog.columns("stop()", 1, false);
        }
        line.endEvent();
        context.catalog.seal();
        line.widenFront();
        line.mistakes.building = false;
        if (context.catalog.shapeOfSamples != null
                || context.catalog.followsLevels
                || line.groups.size() > context.groupsInBurst) {
            // A burst would hide single values from listeners, and leave out an observer's clocks.
            context.burst = null;
        }
        context.catalog.runsInBursts = context.burst != null;
        context.streams.owned = false;
        Checks.require(context.step == null || line.groups.isEmpty(), "a recursion cannot have clocks");
        for (int i = 0; i < line.groups.size() && !setup.terminating(); i++) {
            setAtStart.set(i, line.groups.get(i).running() > 0);
        }
        controls = setup.controls() == null ? null : new ControlKeeper(setup.controls(), context.catalog);
    }

    @Override
    public Catalog catalog() {
        return context.catalog;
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
        return context.catalog.width() + (controls == null ? 0 : controls.width());
    }

    /** Ends every later call early once the condition holds. */
    @Override
    public void cancelWhen(BooleanSupplier condition) {
        cancelled = condition;
    }

    /** Passes on each clock after its transition. */
    public void lead(Consumer<Timer> next) {
        follower = next;
    }

    /** Fires the counterpart of another path's clock, whether or not it is next. Returns false if it is not set here. */
    public boolean follow(Timer other) {
        Timer timer = other.id < line.size() ? line.timers[other.id] : null;
        if (timer == null || timer.state != Timer.LISTED || timer.group.index != other.group.index) {
            return false;
        }
        line.moveTo(timer.time);
        line.fire(timer);
        after(timer.group.name);
        return true;
    }

    /** Says whether the replication has ended at an event, and not at a horizon. */
    public boolean isStopped() {
        return context.stopped || exhausted;
    }

    /** Starts from the model's other start, if it has one. */
    @Override
    public void startOtherwise() {
        if (context.catalog.facts.otherStart != null) {
            context.catalog.facts.otherStart.run();
            line.endEvent();
            settle();
        }
    }

    /** Fires events until there have been this many in all. Returns false if cancelled. */
    @Override
    public boolean toEvents(long events) {
        boolean whole = advance(events, Double.MAX_VALUE);
        if (whole && line.events < events && !context.stopped) {
            throw nothingHappens();
        }
        return whole;
    }

    private Halt nothingHappens() {
        return new Halt(Halt.Reason.STALLED, Mistakes.whyNothingHappens(line, setAtStart));
    }

    /** Fires the events before this time, and those at it if inclusive, and moves to it. Returns false if cancelled. */
    @Override
    public boolean toTime(double time, boolean inclusive) {
        return toTime(time, inclusive, Long.MAX_VALUE);
    }

    /** The same, but returns false also when the events in all reach the limit first. */
    public boolean toTime(double time, boolean inclusive, long events) {
        boolean whole = advance(events, lastInstant(time, inclusive)) && line.events < events;
        if (whole && !context.stopped && time > line.now && context.step == null) {
            if (context.catalog.setup.isOpenEnded() && line.isIdle()) {
                exhausted = true;
            } else {
                line.skipTo(time);
            }
        }
        return whole;
    }

    private double lastInstant(double time, boolean inclusive) {
        double slack = 2 * Timeline.TOLERANCE * time;
        return context.step != null ? time - slack : inclusive ? time + slack : Math.nextDown(time - slack);
    }

    /** Goes on until a condition holds after an event, and says whether it did within a number of events in all and a time. */
    public boolean toCondition(BooleanSupplier condition, long events, double time, boolean inclusive) {
        return until(condition, events, time == Double.MAX_VALUE ? time : lastInstant(time, inclusive));
    }

    /**
     * Prepares the next event after the state has been put back.
     *
     * @param afresh whether the times left on the clocks are to be drawn again, where that leaves the path's law as it is
     */
    public void resume(boolean afresh) {
        if (context.chain == null) {
            line.refile(afresh);
        }
    }

    /**
     * Goes on to the next regeneration: the model's own, or else a visit to the given Markov state.
     *
     * @return whether one came before the events in all reached the limit
     */
    @Override
    public boolean toRegeneration(OptionalLong state, long events) {
        DeclaredFacts facts = context.catalog.facts;
        var code = facts.state;
        soughtBefore = state.isPresent() ? null : facts.trigger;
        return until(
                state.isPresent() && code != null ? () -> code.getAsLong() == state.getAsLong() : facts.condition,
                events);
    }

    /** Goes on until a condition holds, and says whether it did before the events in all reached the limit. */
    boolean until(@Nullable BooleanSupplier condition, long events) {
        return until(condition, events, Double.MAX_VALUE);
    }

    private boolean until(@Nullable BooleanSupplier condition, long events, double time) {
        sought = condition;
        found = false;
        advance(events, time);
        sought = null;
        boolean result = found;
        found = false;
        return result;
    }

    private boolean advance(long events, double until) {
        while (line.events < events && !context.stopped && !found) {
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
        boolean quiet = context.listener == null
                && follower == null
                && sought == null
                && !hasPending
                && !context.isPaired()
                && context.catalog.cohorts == null;
        if (context.step != null) {
            recur(context.step, until);
        } else if (context.chain != null) {
            jump(context.chain, until, quiet && controls == null);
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
        if (quiet && context.burst != null && until == Double.MAX_VALUE) {
            context.burst.accept(line.limit - line.events);
        }
        while (line.events < line.limit && line.now < until) {
            ClockGroup group = hasPending ? pending : chain.next();
            if (group == null || (!quiet && regeneratesBefore(group))) {
                return;
            }
            chain.fire(group);
            if (quiet) {
                line.endEvent();
            } else {
                after(group.name);
            }
        }
    }

    private void tick(double until) {
        while (line.events < line.limit) {
            Timer timer = line.next(until);
            if (timer == null || regeneratesBefore(timer.group)) {
                return;
            }
            line.fire(timer);
            after(timer.group.name);
            if (follower != null) {
                follower.accept(timer);
            }
        }
    }

    private boolean regeneratesBefore(ClockGroup group) {
        if (hasPending) {
            hasPending = false;
        } else if (sought != null && group == soughtBefore && sought.getAsBoolean()) {
            pending = group;
            hasPending = true;
            found = true;
            return true;
        }
        return false;
    }

    private void after(String clock) {
        line.endEvent();
        context.streams.owned = false;
        if (context.catalog.cohorts != null) {
            context.catalog.cohorts.endEvent();
        }
        if (context.listener != null) {
            context.listener.accept(clock);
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
        if (line.events >= ENDLESS && context.catalog.setup.isOpenEnded()) {
            throw new Halt(
                    Halt.Reason.STALLED,
                    "a replication has not called stop() after " + line.events + " events, at time "
                            + NumberText.of(line.now) + ". It may never do so; give a horizon.");
        }
        if (line.now > lastTime || context.step != null) {
            lastTime = line.now;
            eventsAtLastAdvance = line.events;
        } else if (line.events - eventsAtLastAdvance > STALL + Math.min(STALL / 2, 8L * line.size())) {
            Timer timer = context.chain == null ? line.next(Double.MAX_VALUE) : null;
            throw new Halt(
                    Halt.Reason.STALLED,
                    "time does not advance: " + (line.events - eventsAtLastAdvance) + " events in a row came at time "
                            + NumberText.of(line.now)
                            + (timer == null ? "" : ", and clock '" + timer.group.name + "' is due again")
                            + ". Look for a cycle of delays that are all zero.");
        }
    }

    /** Adds the sums since the last reading to the row's block at the offset, which is {@link #width} wide. */
    @Override
    public void read(double[] row, int offset) {
        row[offset + Columns.TIME] += draining == null ? line.elapsed : 0;
        row[offset + Columns.EVENTS] += (double) (line.events - eventsRead);
        double[] overTime = draining == null ? row : new double[offset + width()];
        for (Tally tally : context.catalog.tallies) {
            tally.read(tally.isOverTime() ? overTime : row, offset);
        }
        if (draining != null) {
            draining.read(row, offset);
        }
        if (ended && context.catalog.cohorts != null) {
            context.catalog.cohorts.addTotal(row, offset);
        }
        if (controls != null) {
            controls.read(row, offset + context.catalog.width());
        }
        if (stops > 0 && context.catalog.stoppedColumn > 0) {
            row[offset + context.catalog.stoppedColumn] += stops;
            stops = 0;
        }
        eventsRead = line.events;
        line.origin = line.now;
        line.elapsed = 0;
    }

    /** At the horizon of a run that drains, stops the arrivals and the averages over time. */
    public void close() {
        Catalog catalog = context.catalog;
        Drainable model = catalog.facts.drainable;
        if (model != null
                && catalog.setup.drains()
                && draining == null
                && !context.stopped
                && line.now >= catalog.setup.horizon() * (1 - 1e-12)) {
            line.endInstant();
            double[] sums = new double[width()];
            read(sums, 0);
            draining = new Draining(model, sums);
            settle();
        }
    }

    /** Drains the model if that was asked for, and runs the actions that end a replication. Returns false if cancelled. */
    @Override
    public boolean end() {
        close();
        if (draining != null && !draining.run(this, cancelled)) {
            return false;
        }
        line.endInstant();
        stops += context.stopped ? 1 : 0;
        context.catalog.endings.forEach(Runnable::run);
        ended = true;
        return true;
    }

    /** Says why the path so far is not that of a Markov chain in its state, or returns null if it is. */
    public @Nullable String whyNotMarkov() {
        if (context.step != null) {
            return "the model is a recursion, without clocks";
        }
        for (ClockGroup group : line.groups) {
            if (Double.isNaN(group.unitRate) || group.peeked) {
                return "clock '" + group.name + "' is not " + (Double.isNaN(group.unitRate) ? "" : "purely ")
                        + "exponential";
            }
        }
        return null;
    }

    /** Says why the path so far could not have run as a jump chain, or returns null if it could. */
    public @Nullable String whyNotChain() {
        String reason = whyNotMarkov();
        if (reason == null && context.catalog.linearLevel != null) {
            return "level '" + context.catalog.linearLevel + "' changes between events, which needs real times";
        }
        if (reason == null && context.readsTime) {
            return "the model or an observer reads the time";
        }
        if (reason == null && context.stamps && context.catalog.shapeOfSamples != null) {
            return "more than the mean of '" + context.catalog.shapeOfSamples
                    + "' is wanted, which needs real durations";
        }
        return reason;
    }

    /** Says whether the model has looked at the time in either way. */
    public boolean readsTime() {
        return context.readsTime || context.stamps;
    }

    public boolean readsStamps() {
        return context.stamps;
    }

    /** Makes the model's stamps come from a time that the caller moves. */
    public Timeline detachStamps() {
        context.stampLine = new Timeline(new VariateStream("none", null, null, context.streams), line.mistakes);
        return context.stampLine;
    }

    /** Says whether anything so far was left to chance. */
    @Override
    public boolean wasRandom() {
        return context.chain != null || context.catalog.sources.stream().anyMatch(VariateStream::wasRandom);
    }

    public boolean isRecursion() {
        return context.step != null;
    }

    /** Takes over what another pilot replication has learnt: its raw values, and how it used its clocks. */
    public void absorb(PathRun other) {
        context.catalog.absorb(other.context.catalog);
        line.mistakes.absorb(other.line.mistakes);
        for (ClockGroup group : line.groups) {
            group.peeked |= other.line.groups.get(group.index).peeked;
        }
    }

    /** The rate at which the present state is left. */
    public double totalRate() {
        return context.totalRate();
    }
}
