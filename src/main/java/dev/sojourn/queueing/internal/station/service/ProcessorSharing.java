package dev.sojourn.queueing.internal.station.service;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Variate;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.CustomerStreams;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.Routing;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.station.ComposedStation;
import dev.sojourn.queueing.internal.station.ServedClass;
import dev.sojourn.queueing.internal.station.line.CustomerHeap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Processor sharing: the working servers are split among all jobs in proportion to their weights. */
public abstract class ProcessorSharing implements Service {
    final ComposedStation station;
    final CustomerStreams keys;
    final ServedClass[] classes;
    /** By class. */
    final double[] weights;

    final int[] counts;
    private int size;

    private ProcessorSharing(NetworkState network, ComposedStation station, List<ServedClass> classes) {
        this.station = station;
        this.classes = classes.toArray(ServedClass[]::new);
        keys = network.keys;
        counts = new int[network.analysis.spec.classes().size()];
        weights = new double[counts.length];
        classes.forEach(served -> weights[served.kind] = served.terms.weight());
    }

    public static ProcessorSharing of(NetworkState network, ComposedStation station, List<ServedClass> classes) {
        StationAnalysis analysis = station.analysis;
        return analysis.preemptible
                        || analysis.has(Feature.DISPLACEMENT)
                        || analysis.any(visit -> !visit.service().isExponential())
                ? new ByVirtualTime(network, station, classes)
                : new Memoryless(network, station, classes);
    }

    abstract void enter(Customer customer);

    /** Sets the clocks, given the work done in a unit of time for each unit of weight. */
    abstract void run(double speed);

    @Override
    public final void start(Customer customer) {
        count(customer, 1);
        enter(customer);
        pace();
    }

    final void finish(Customer customer) {
        count(customer, -1);
        station.departures.finish(customer);
        pace();
    }

    final void count(Customer customer, int change) {
        size += change;
        counts[customer.served.kind] += change;
    }

    @Override
    public final void discard(Customer customer) {
        // Work that is not in service is only a number on the customer.
    }

    @Override
    public final void pace() {
        double total = 0;
        for (ServedClass served : classes) {
            total += counts[served.kind] * weights[served.kind];
        }
        int busy = Math.min(size, station.servers.working());
        double each = size == 0 ? 0 : busy / total;
        for (ServedClass served : classes) {
            served.tallies.busy.set(classes.length == 1 ? busy : each * counts[served.kind] * weights[served.kind]);
        }
        run(each * station.analysis.spec.speedWith(station.present));
    }

    /** Virtual time is the work done for each unit of weight. A job's end in it is fixed, so one clock serves all. */
    private static final class ByVirtualTime extends ProcessorSharing {
        private final CustomerHeap heap = new CustomerHeap();
        private final Clock clock;
        /** The virtual time at which the clock fires, or the present one if it is not set. */
        private double mark;

        ByVirtualTime(NetworkState network, ComposedStation station, List<ServedClass> classes) {
            super(network, station, classes);
            StationAnalysis analysis = station.analysis;
            clock = network.sim
                    .clock(analysis.name + ".end")
                    .priority(analysis.precedence)
                    .onFire(this::fire);
            Map<String, Variate> shared = new HashMap<>();
            for (ServedClass served : classes) {
                served.work = shared.computeIfAbsent(
                        served.nameOf(ClassTerms::service, "service"),
                        name -> network.sim.variate(network.near(name, analysis), served.terms.service()));
            }
            shared.values().forEach(work -> ((VariateStream) work).pending = () -> pending((VariateStream) work));
        }

        /** The jobs in service that drew from a variate, less the work that they have left over its mean. */
        private double pending(VariateStream work) {
            double now = virtualTime();
            double mean = Objects.requireNonNull(work.law).mean();
            double sum = 0;
            for (int i = 0; i < heap.size(); i++) {
                Customer customer = heap.get(i);
                sum += work.equals(customer.served.work)
                        ? 1 - (customer.rank - now) * weights[customer.served.kind] / mean
                        : 0;
            }
            return sum;
        }

        @Override
        public boolean prepares() {
            return true;
        }

        @Override
        public void prepare(Customer customer) {
            keys.drawWork(customer);
            customer.work = Objects.requireNonNull(customer.served.work).next();
            customer.left = customer.work;
        }

        private double virtualTime() {
            return clock.isSet() ? mark - clock.remaining() : heap.size() == 0 ? 0 : mark;
        }

        @Override
        void enter(Customer customer) {
            double now = virtualTime();
            customer.ahead = false;
            customer.rank = now + customer.left / weights[customer.served.kind];
            heap.add(customer);
            if (customer.position == 0) {
                clock.cancel();
                mark = now;
            }
        }

        @Override
        public void stop(Customer customer, Preemption rule) {
            double now = virtualTime();
            if (customer.position == 0) {
                clock.cancel();
                mark = now;
            }
            heap.remove(customer);
            count(customer, -1);
            customer.left = rule == Preemption.RESUME
                    ? Math.max(0, customer.rank - now) * weights[customer.served.kind]
                    : customer.work;
            if (rule == Preemption.RESAMPLE) {
                prepare(customer);
            }
            pace();
        }

        @Override
        public boolean isDue(Customer customer) {
            return customer.rank <= virtualTime();
        }

        private void fire() {
            Customer customer = heap.get(0);
            heap.remove(customer);
            finish(customer);
        }

        @Override
        void run(double speed) {
            if (heap.size() == 0) {
                return;
            }
            double left = clock.isSet() ? clock.remaining() : Math.max(0, heap.get(0).rank - mark);
            // Work that is done at this instant ends even if the last server has just left.
            clock.speed(speed == 0 && left == 0 ? 1 : speed);
            if (!clock.isSet()) {
                mark = heap.get(0).rank;
                clock.setAfter(left);
            }
        }
    }

    /** With exponential work each class needs one clock, and any of its jobs is as likely to be the one that ends. */
    private static final class Memoryless extends ProcessorSharing {
        private final CustomerHeap[] heaps;
        private final Clock[] clocks;
        private final Variate lottery;

        Memoryless(NetworkState network, ComposedStation station, List<ServedClass> classes) {
            super(network, station, classes);
            StationAnalysis analysis = station.analysis;
            lottery = network.sim.variate(analysis.name + ".order", Routing.UNIFORM);
            heaps = new CustomerHeap[counts.length];
            clocks = new Clock[counts.length];
            for (ServedClass served : classes) {
                String name = classes.size() == 1
                        ? served.nameOf(ClassTerms::service, "service")
                        : TallyLayout.name(network.analysis, analysis.name, served.kind) + ".service";
                CustomerHeap heap = new CustomerHeap();
                heaps[served.kind] = heap;
                clocks[served.kind] = network.sim
                        .clock(network.near(name, analysis), served.terms.service())
                        .priority(analysis.precedence)
                        .onFire(() -> fire(heap));
            }
        }

        @Override
        public boolean prepares() {
            return false;
        }

        @Override
        public void prepare(Customer customer) {
            // The class's clock draws the work.
        }

        @Override
        void enter(Customer customer) {
            heaps[customer.served.kind].add(customer);
        }

        @Override
        public void stop(Customer customer, Preemption rule) {
            throw new IllegalStateException("sharing that can be interrupted runs on virtual time");
        }

        @Override
        public boolean isDue(Customer customer) {
            return false;
        }

        private void fire(CustomerHeap heap) {
            keys.drawAgain(heap.get(0));
            int size = heap.size();
            Customer customer = heap.get(size == 1 ? 0 : Math.min(size - 1, (int) (lottery.next() * size)));
            heap.remove(customer);
            finish(customer);
        }

        @Override
        void run(double speed) {
            for (ServedClass served : classes) {
                int kind = served.kind;
                if (counts[kind] > 0) {
                    clocks[kind].speed(speed * counts[kind] * weights[kind]);
                    if (!clocks[kind].isSet()) {
                        keys.drawAgain(heaps[kind].get(0));
                        clocks[kind].set();
                    }
                }
            }
        }
    }
}
