package dev.sojourn.loss.internal.cost;

import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.engine.internal.value.DrawSurprises;
import dev.sojourn.engine.internal.value.ValuePlan;
import dev.sojourn.loss.internal.run.CallMeter;
import dev.sojourn.loss.internal.run.CallRoute;
import dev.sojourn.loss.internal.run.CallStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * Keeps the controls of {@link ImpliedCosts} in a run. For exponential clocks that is the sum of the costs of their events, less
 * the integral of each one's rate times its cost. A price changes fast near a full link, so it is never left stale: each link
 * keeps the rates at which its circuits are taken and freed, and an event touches only the links of its route.
 */
final class CostSums implements ValuePlan.Sums {
    /** Draws that are not exponential, with what one unit of surprise costs each measure. */
    private record Drawn(DrawSurprises draws, ClockGroup clocks, double[] costs) {}

    /** What a call costs each measure for being in this phase of its holding time, and not in an average one. */
    private record Lasting(ClockGroup clocks, double[] costs) {}

    private final List<ImpliedCosts.Tariff> tariffs;
    private final SharedLinks network;
    private final Timeline line;
    private final int measures;
    /** For each link, the prices of all measures side by side, with a row of zeros before them. */
    private final double[][] prices;

    // By link, as of the last change: the circuits in use, and the rates at which exponential clocks take and free
    // them.
    private final int[] busy;
    private final double[] taking;
    private final double[] freeing;
    /** By measure: the expected cost in a unit of time, and the costs less that rate's integral, by parts. */
    private final double[] rates;

    private final double[] sums;
    private final List<ClockGroup> exponential = new ArrayList<>();
    private final List<Drawn> drawn = new ArrayList<>();
    private final List<Lasting> phases = new ArrayList<>();
    private double[] read;

    @SuppressWarnings("NullAway") // The meters read only the fields set before them.
    CostSums(List<ImpliedCosts.Tariff> tariffs, SharedLinks network, Timeline line) {
        this.tariffs = tariffs;
        this.network = network;
        this.line = line;
        measures = tariffs.size();
        int links = network.links.size();
        prices = new double[links][];
        for (int link = 0; link < links; link++) {
            int own = link;
            prices[link] = new double[(network.links.get(link).spec.circuits() + 2) * measures];
            Arrays.setAll(
                    prices[link],
                    at -> at < measures ? 0 : tariffs.get(at % measures).prices()[own][at / measures - 1]);
        }
        busy = new int[links];
        taking = new double[links];
        freeing = new double[links];
        rates = new double[measures];
        sums = new double[measures];
        for (int k = 0; k < network.streams.size(); k++) {
            network.streams.get(k).meter = new ClassMeter(k);
        }
        read = columns();
    }

    /** Changes a link's circuits in use, and the rates at which they are taken and freed. */
    private void change(int link, int circuits, double moreTaking, double moreFreeing) {
        double[] table = prices[link];
        int was = busy[link] * measures;
        int is = was + circuits * measures;
        double took = taking[link];
        double freed = freeing[link];
        busy[link] += circuits;
        taking[link] = took + moreTaking;
        freeing[link] = freed + moreFreeing;
        for (int m = 0; m < measures; m++) {
            double before = took * table[was + measures + m] - freed * table[was + m];
            addRate(m, (took + moreTaking) * table[is + measures + m] - (freed + moreFreeing) * table[is + m] - before);
        }
    }

    private void addRate(int measure, double more) {
        rates[measure] += more;
        sums[measure] += more * line.elapsed;
    }

    /** Adds the cost of taking so many circuits on some links, or of freeing them if the number is negative. */
    private void charge(int[] links, int circuits) {
        for (int link : links) {
            int at = (busy[link] + (circuits > 0 ? 1 : 0)) * measures;
            for (int m = 0; m < measures; m++) {
                sums[m] += circuits * prices[link][at + m];
            }
        }
    }

    /** Follows one class of calls. */
    private final class ClassMeter implements CallMeter {
        /** The links of each route, and last none, for a call that is lost. */
        private final int[][] routes;
        /** By the rank of a route, its place among those that can be taken. */
        private final int[] places;

        private final double[][] outcomes;
        /** By route and phase, where the holding time has several. */
        private final Lasting[][] lasting;

        private final int size;
        /** 0 unless arrivals are Poisson. */
        private final double rate;
        /** The route that a call would take now. */
        private int open;

        ClassMeter(int k) {
            CallStream stream = network.streams.get(k);
            routes = Arrays.copyOf(network.routes[k], stream.routes.length + 1);
            routes[stream.routes.length] = new int[0];
            places = new int[stream.calls.routes().size()];
            outcomes = tariffs.stream().map(tariff -> tariff.outcomes()[k]).toArray(double[][]::new);
            size = stream.calls.size();
            ClockGroup arrivals = ((Timer) Objects.requireNonNull(stream.arrival)).group;
            rate = stream.isPoisson() ? arrivals.unitRate : 0;
            follow(arrivals, stream.isPoisson(), tariff -> tariff.calls()[k]);
            lasting = new Lasting[stream.routes.length][];
            for (int r = 0; r < stream.routes.length; r++) {
                int[] links = routes[r];
                ToDoubleFunction<ImpliedCosts.Tariff> price = tariff -> size
                        * Arrays.stream(links)
                                .mapToDouble(link -> tariff.circuits()[link])
                                .sum();
                CallRoute.Phase[] own = stream.routes[r].phases;
                places[stream.routes[r].rank] = r;
                lasting[r] = Arrays.stream(own)
                        .filter(phase -> own.length > 1)
                        .map(phase -> {
                            double longer = 1
                                            / (phase.clocks.unitRate
                                                    * stream.calls.holding().mean())
                                    - 1;
                            return new Lasting(
                                    phase.clocks,
                                    tariffs.stream()
                                            .mapToDouble(tariff -> longer * price.applyAsDouble(tariff))
                                            .toArray());
                        })
                        .toArray(Lasting[]::new);
                phases.addAll(List.of(lasting[r]));
                for (CallRoute.Phase phase : own) {
                    follow(phase.clocks, !Double.isNaN(phase.clocks.unitRate), tariff -> -price.applyAsDouble(tariff));
                }
            }
            open = firstOpen(stream);
            offer(rate);
        }

        private void follow(ClockGroup clocks, boolean byRate, ToDoubleFunction<ImpliedCosts.Tariff> cost) {
            if (byRate) {
                exponential.add(clocks);
            } else if (DrawSurprises.areIn(clocks.source)) {
                drawn.add(new Drawn(
                        new DrawSurprises(clocks.source),
                        clocks,
                        tariffs.stream().mapToDouble(cost).toArray()));
            }
        }

        private int firstOpen(CallStream stream) {
            int r = 0;
            while (r < stream.routes.length && !stream.routes[r].hasOpenGates()) {
                r++;
            }
            return r;
        }

        /** Adds to the rate of calls on the open route. */
        private void offer(double more) {
            for (int link : routes[open]) {
                change(link, 0, more * size, 0);
            }
            for (int m = 0; m < measures; m++) {
                addRate(m, more * outcomes[m][open]);
            }
        }

        @Override
        public void arriving(CallStream stream) {
            if (rate > 0) {
                charge(routes[open], size);
                for (int m = 0; m < measures; m++) {
                    sums[m] += outcomes[m][open];
                }
            }
        }

        @Override
        public void ending(CallRoute.Phase phase) {
            if (!Double.isNaN(phase.clocks.unitRate)) {
                charge(routes[places[phase.route().rank]], -size);
                chargePhase(phase, -1, 0);
            }
        }

        @Override
        public void changed(CallRoute.Phase phase, int calls) {
            double ending = Double.isNaN(phase.clocks.unitRate) ? 0 : phase.clocks.unitRate;
            for (int link : routes[places[phase.route().rank]]) {
                change(link, calls * size, 0, calls * size * ending);
            }
            // The phase of a new call is drawn, and its cost has the mean 0.
            chargePhase(phase, Math.max(0, calls), -calls * ending);
        }

        private void chargePhase(CallRoute.Phase phase, int calls, double moreRate) {
            for (Lasting each : lasting[places[phase.route().rank]]) {
                for (int m = 0; m < measures && each.clocks == phase.clocks; m++) {
                    sums[m] += calls * each.costs[m];
                    addRate(m, moreRate * each.costs[m]);
                }
            }
        }

        @Override
        public void rerouted(CallStream stream) {
            int first = firstOpen(stream);
            if (first != open) {
                offer(-rate);
                open = first;
                offer(rate);
            }
        }
    }

    /** The columns as they stand: the first since the last reading, and the others since the start. */
    private double[] columns() {
        // A clock whose reading was used no longer fires at a known rate. NaN drops the column.
        boolean known = exponential.stream().noneMatch(clocks -> clocks.peeked);
        double[] columns = new double[measures * ImpliedCosts.COLUMNS];
        for (int m = 0; m < measures; m++) {
            int at = m * ImpliedCosts.COLUMNS;
            columns[at] = known ? sums[m] - rates[m] * line.elapsed : Double.NaN;
            for (int link = 0; link < busy.length; link++) {
                for (int n = 1; n <= busy[link]; n++) {
                    columns[at + 1] += prices[link][n * measures + m];
                }
            }
            for (Lasting each : phases) {
                columns[at + 1] += each.costs[m] * each.clocks.running();
            }
        }
        for (Drawn each : drawn) {
            double pending = each.draws.pending(each.clocks);
            for (int m = 0; m < measures; m++) {
                columns[m * ImpliedCosts.COLUMNS + 2] += each.costs[m] * each.draws.total();
                columns[m * ImpliedCosts.COLUMNS + 3] += each.costs[m] * pending;
            }
        }
        return columns;
    }

    @Override
    public void read(double[] row, int offset) {
        double[] columns = columns();
        for (int c = 0; c < columns.length; c++) {
            row[offset + c] += columns[c] - (c % ImpliedCosts.COLUMNS == 0 ? 0 : read[c]);
        }
        Arrays.fill(sums, 0);
        read = columns;
    }
}
