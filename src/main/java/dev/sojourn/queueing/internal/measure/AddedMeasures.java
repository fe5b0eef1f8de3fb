package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.tally.LevelDistribution;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.internal.run.CurrentCustomer;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.SeriesSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleConsumer;

/** Declares the tallies of the measures that a user has added to a network. */
final class AddedMeasures {
    private final NetworkState network;
    private final Map<String, Tallies> subjects;
    private final CurrentCustomer current;
    private final Map<String, LevelDistribution> distributions = new HashMap<>();
    private final Map<SeriesSpec, Samples> series = new HashMap<>();

    /** @param subjects the tallies of each station, class and the system by name */
    AddedMeasures(NetworkState network, Map<String, Tallies> subjects) {
        this.network = network;
        this.subjects = subjects;
        current = network.current;
    }

    Quantity quantity(MeasureSpec extra) {
        double argument = extra.argument();
        if (extra.statistic() == MeasureSpec.Statistic.SERVICE_LEVEL) {
            return serviceLevel(extra);
        } else if (extra.isOverTime()
                && extra.statistic() == MeasureSpec.Statistic.ABOVE
                && argument >= network.counts.most(extra.of())) {
            return network.sim.constant(0);
        } else if (extra.isOverTime()) {
            LevelDistribution count = distributions.computeIfAbsent(extra.of(), network.counts::distribution);
            return switch (extra.statistic()) {
                case QUANTILE -> count.quantile(argument);
                case ABOVE -> count.above(argument);
                default -> count.moment((int) argument);
            };
        }
        Samples samples = series.computeIfAbsent(extra.series(), key -> samples(extra.name(), key));
        return switch (extra.statistic()) {
            case QUANTILE -> samples.quantile(argument);
            case ABOVE -> samples.above(argument);
            default -> samples.moment((int) argument);
        };
    }

    private Samples samples(String name, SeriesSpec spec) {
        Samples all = network.sim.find(Samples.class, spec.of());
        if (spec.isWhole()) {
            return all;
        }
        Samples own = network.catalog.unlistedSamples(name);
        Set<Outcome> wanted =
                spec.outcomes().isEmpty() ? EnumSet.allOf(Outcome.class) : EnumSet.copyOf(spec.outcomes());
        DoubleConsumer filter = value -> {
            if (wanted.contains(current.outcome)) {
                own.add(value);
            }
        };
        if (spec.across().isEmpty()) {
            all.onAdd(filter);
        } else {
            new TimeAcross(spec, filter);
        }
        return own;
    }

    /** Adds up each customer's time at some stations, and passes it on when the customer leaves the system. */
    private final class TimeAcross {
        /** By the customer's number; NaN until it has been at one of the stations. */
        private double[] spent = {};

        TimeAcross(SeriesSpec spec, DoubleConsumer target) {
            boolean waits = spec.of().endsWith(".wait");
            for (String station : spec.across()) {
                Tallies tallies = subject(station);
                (waits ? tallies.wait : tallies.sojourn).onAdd(time -> {
                    int place = place();
                    spent[place] = Double.isNaN(spent[place]) ? time : spent[place] + time;
                });
            }
            // Listeners hear in the order in which they were added.
            subject(spec.of().substring(0, spec.of().lastIndexOf('.'))).sojourn.onAdd(whole -> {
                int place = place();
                if (!Double.isNaN(spent[place])) {
                    target.accept(spent[place]);
                }
            });
            subject(NetworkSpec.SYSTEM).sojourn.onAdd(whole -> {
                int place = place();
                spent[place] = Double.NaN;
            });
        }

        private int place() {
            int id = current.customer.id;
            if (id >= spent.length) {
                int known = spent.length;
                spent = Arrays.copyOf(spent, 2 * id + 8);
                Arrays.fill(spent, known, spent.length, Double.NaN);
            }
            return id;
        }
    }

    private Tallies subject(String name) {
        return Objects.requireNonNull(subjects.get(name));
    }

    /** Each arrival gives a 1 or a 0 when its service starts or it is lost. The misses are counted, as they are what can be rare. */
    private Quantity serviceLevel(MeasureSpec extra) {
        Tallies tallies = subject(extra.of());
        Timeline time = network.time;
        network.catalog.stepped.set(network.catalog.width() + 1);
        Samples missed = network.catalog.unlistedSamples(extra.name());
        boolean ignores = !Double.isNaN(extra.ignored());
        tallies.wait.onAdd(wait -> {
            Outcome outcome = current.outcome;
            boolean ignored = ignores && outcome == Outcome.ABANDONED && !time.exceeds(wait, extra.ignored());
            if (!ignored && !isTurnedAway(outcome)) {
                missed.add(outcome == Outcome.SERVED && !time.exceeds(wait, extra.argument()) ? 0 : 1);
            }
        });
        for (Count turnedAway : List.of(tallies.refused, tallies.balked)) {
            turnedAway.onAdd(one -> {
                if (isTurnedAway(current.outcome)) {
                    missed.add(1);
                }
            });
        }
        return missed.mean().times(-1).plus(1);
    }

    private static boolean isTurnedAway(Outcome outcome) {
        return outcome == Outcome.REFUSED || outcome == Outcome.BALKED;
    }
}
