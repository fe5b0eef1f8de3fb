package dev.sojourn.engine.internal;

import dev.sojourn.engine.internal.control.RunControls;
import dev.sojourn.engine.internal.count.Acceleration;
import dev.sojourn.engine.internal.tally.QuantileGrid;
import dev.sojourn.random.Generator;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How the engine runs a model.
 *
 * @param horizon the end of a terminating run, or infinity
 * @param uniformRate with {@link Mode#UNIFORMIZED}, the rate of steps
 * @param inverted the sources that draw by inversion
 * @param mirrored whether inversion uses 1 - u
 * @param grids the thresholds of each quantile; one that has none collects raw values
 * @param full whether the path is to begin at the other start, for a model that must know so while it is built
 * @param drain null unless a replication goes on after its horizon until the model is empty
 */
public record EngineSetup(
        Generator generator,
        double horizon,
        Mode mode,
        double uniformRate,
        boolean paired,
        Set<String> inverted,
        boolean mirrored,
        Map<String, QuantileGrid> grids,
        @Nullable RunControls controls,
        Acceleration acceleration,
        boolean full,
        @Nullable Drain drain)
        implements Serializable {

    /**
     * How a run drains.
     *
     * @param cohorts the starts of the slices by which customers' arrivals are told apart; none if they need not be */
    public record Drain(List<Double> cohorts) implements Serializable {}

    /** How the next event is found. */
    public enum Mode {
        CLOCKS,
        JUMP_CHAIN,
        UNIFORMIZED
    }

    /** The horizon of a terminating run that lasts until the model stops, or until no clock is left to fire. */
    public static final double OPEN_END = 1e300;

    public static final EngineSetup PLAIN = of(Generator.XOSHIRO, Double.POSITIVE_INFINITY);

    public static EngineSetup of(Generator generator, double horizon) {
        return new EngineSetup(
                generator,
                horizon,
                Mode.CLOCKS,
                0,
                false,
                Set.of(),
                false,
                Map.of(),
                null,
                Acceleration.NONE,
                false,
                null);
    }

    public boolean terminating() {
        return horizon < Double.POSITIVE_INFINITY;
    }

    public boolean isOpenEnded() {
        return horizon == OPEN_END;
    }

    public EngineSetup with(Mode next, double rate) {
        return new EngineSetup(
                generator, horizon, next, rate, paired, inverted, mirrored, grids, controls, acceleration, full, drain);
    }

    public EngineSetup pairedBy(Set<String> inversion, boolean mirror) {
        return new EngineSetup(
                generator,
                horizon,
                mode,
                uniformRate,
                true,
                inversion,
                mirror,
                grids,
                controls,
                acceleration,
                full,
                drain);
    }

    public EngineSetup withGrids(Map<String, QuantileGrid> next) {
        return new EngineSetup(
                generator,
                horizon,
                mode,
                uniformRate,
                paired,
                inverted,
                mirrored,
                next,
                controls,
                acceleration,
                full,
                drain);
    }

    public EngineSetup withControls(@Nullable RunControls next) {
        return new EngineSetup(
                generator,
                horizon,
                mode,
                uniformRate,
                paired,
                inverted,
                mirrored,
                grids,
                next,
                acceleration,
                full,
                drain);
    }

    /** The same on clocks and without controls, with seldom events made to come often. */
    public EngineSetup accelerated(Acceleration next) {
        return new EngineSetup(
                generator, horizon, Mode.CLOCKS, 0, paired, inverted, mirrored, grids, null, next, full, drain);
    }

    public EngineSetup startingFull() {
        return new EngineSetup(
                generator,
                horizon,
                mode,
                uniformRate,
                paired,
                inverted,
                mirrored,
                grids,
                controls,
                acceleration,
                true,
                drain);
    }

    /** The same, draining after the horizon. */
    public EngineSetup draining(List<Double> cohorts) {
        return new EngineSetup(
                generator,
                horizon,
                mode,
                uniformRate,
                paired,
                inverted,
                mirrored,
                grids,
                controls,
                acceleration,
                full,
                new Drain(cohorts));
    }

    public boolean drains() {
        return drain != null;
    }
}
