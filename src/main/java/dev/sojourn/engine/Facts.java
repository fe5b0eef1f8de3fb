package dev.sojourn.engine;

import java.time.LocalTime;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * What a model knows for certain. Nothing here is required, and a wrong fact gives wrong answers, unless it only shapes the weights of controls. Long-run facts are
 * never used in a terminating run.
 */
public interface Facts {
    /** Declares a control: a quantity whose long-run value is exactly 0. */
    Facts zero(String name, Quantity control);

    /** Adds a weight for the automatic controls: a function of a level that takes whole values from 0 up. */
    Facts weight(String name, Level level, IntToDoubleFunction function);

    /** Adds a weight that is read after every event. It must depend on the present state only, not on the time. */
    Facts weight(String name, DoubleSupplier weight);

    /**
     * Names the levels and weights that matter most to a clock, choice or variate, the most important first. A model too
     * large to pair everything with everything keeps these pairs.
     */
    Facts near(String source, String... weights);

    /**
     * Gives the mean rate at which each of these levels changes, as a smooth function of their means. A single server of rate μ with
     * x present on average, for example, drains at {@code μ x / (1 + x)}. The automatic controls then take their weights from it.
     * It need only be roughly right: an error loses gain, and adds no bias.
     */
    Facts drift(List<Level> levels, UnaryOperator<double[]> drift);

    /**
     * Gives, in place of a {@link #drift}, how much the watched measure will sum to in the future from the given values of these
     * levels, up to a constant and a factor. Its slope and curvature around the means are used. An error adds no bias.
     */
    Facts valueFunction(List<Level> levels, ToDoubleFunction<double[]> value);

    /** Says that the process starts afresh whenever the condition holds after an event. It may flip a coin. */
    Facts regeneration(String description, BooleanSupplier condition);

    /** Says that the process starts afresh whenever the condition holds just before this clock fires. */
    Facts regeneration(String description, Clock trigger, BooleanSupplier condition);

    /**
     * Gives a number that identifies the whole state, apart from the readings of clocks. If all clocks are exponential, a
     * pilot run then picks a frequent state as the regeneration point.
     */
    Facts state(LongSupplier state);

    /** Records the offered load of a resource, as a share of its capacity. */
    Facts load(String resource, double load);

    /** Gives the unit in which the model's times are counted, for results to show. */
    Facts unit(TimeUnit unit);

    /** Gives the time of day at time 0, so that results show the clock. The {@link #unit} comes first. */
    Facts opens(LocalTime clock);

    /** Says that there is no steady state, and why. */
    Facts unstable(String reason);

    /** Gives the least simulated time to discard. */
    Facts warmup(double time);

    /** Says that the run needs no warm-up, as when its steps are independent replications. */
    Facts startsInSteadyState();

    /**
     * Gives a way to start in a very different state, such as full, for a model that may have two stable regimes. Half of
     * the parts then begin with this action, and the result warns when the halves disagree.
     */
    Facts otherStart(Runnable action);

    /**
     * Says that the model repeats with this period. The steady state is then over whole periods, and every measure is also
     * estimated for each step.
     *
     * @param steps the times within the period at which steps begin, rising from 0
     */
    Facts period(double period, double... steps);

    /**
     * Gives an importance function for splitting: a number that rises as the state nears a rare event, such as the number
     * of failed parts. It is read after every event, and must change nothing. Give one for each way in which the event can
     * come about. They serve every measure of the model. A measure such as {@code level.above(x)} needs none.
     */
    default Facts importance(String name, DoubleSupplier function) {
        return this;
    }

    /** Says that the measures do not jump when two events change places, so that perturbation analysis holds. */
    Facts continuousPaths();

    /**
     * Says that every limit of the model, such as a capacity, has a tally that counts when it is met. Only then may an
     * estimate be called exact to rounding: a limit that the run never met would make it wrong.
     */
    Facts talliesShowAllLimits();

    /** Says why a method or an analysis does not apply to this model, for refusals and explanations. */
    Facts without(String method, String reason);

    /** Adds a warning to every result. */
    Facts warn(String text);
}
