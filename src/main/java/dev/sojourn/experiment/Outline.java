package dev.sojourn.experiment;

import dev.sojourn.engine.Steps;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;

/** What a model says of itself, before anything is simulated. */
public final class Outline {
    private final Catalog catalog;
    private final Options options;

    Outline(Catalog catalog, Options options) {
        this.catalog = catalog;
        this.options = options;
    }

    /** Returns the names of the measures. */
    public List<String> measures() {
        return List.copyOf(catalog.measures.keySet());
    }

    /** Returns the measures that would have to reach the precision. */
    public List<String> watched() {
        return ObservedModel.watched(catalog, options);
    }

    /** Returns the offered load of each resource for which it is known, as a share of its capacity. */
    public Map<String, Double> loads() {
        return Collections.unmodifiableMap(catalog.facts.loads);
    }

    /** Returns the arrival rates that change with time, by the source's or the class's name. Fixed instants are counted in steps. */
    public Map<String, Steps> arrivalRates() {
        return Collections.unmodifiableMap(catalog.facts.arrivalRates);
    }

    /** Returns how many are on duty at each station, pool or resource where that changes with time. */
    public Map<String, Steps> rosters() {
        return Collections.unmodifiableMap(catalog.facts.rosters);
    }

    /** Returns the unit of the model's times, if it has given one. */
    public Optional<TimeUnit> unit() {
        return Optional.ofNullable(catalog.facts.time.unit());
    }

    /** Returns the time of day at the model's time 0, if it has given one. */
    public Optional<LocalTime> opens() {
        return Optional.ofNullable(catalog.facts.time.opens());
    }

    /** Returns why the model has no steady state, if that is known. */
    public Optional<String> instability() {
        return Optional.ofNullable(catalog.facts.unstable);
    }

    /** Returns the end of a terminating run, which is infinite if it lasts until it stops; or nothing for one in steady state. */
    public OptionalDouble horizon() {
        double end = catalog.setup.isOpenEnded() ? Double.POSITIVE_INFINITY : options.horizon;
        return options.terminating() ? OptionalDouble.of(end) : OptionalDouble.empty();
    }

    /** Returns the period with which the model repeats, if it has one. */
    public OptionalDouble period() {
        return catalog.facts.period > 0 ? OptionalDouble.of(catalog.facts.period) : OptionalDouble.empty();
    }

    /** Returns the model's warnings, and those about watched measures that are infinite. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(catalog.facts.warnings);
        for (DeclaredMeasure target : catalog.measures.values()) {
            if (target.infinite != null && !options.terminating() && watched().contains(target.name)) {
                warnings.add(target.name + " is infinite: " + target.infinite);
            }
        }
        return warnings;
    }
}
