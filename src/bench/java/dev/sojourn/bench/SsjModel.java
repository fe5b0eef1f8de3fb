package dev.sojourn.bench;

import dev.sojourn.stats.internal.SegmentSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import umontreal.ssj.probdist.ExponentialDist;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.BinaryTree;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.simevents.eventlist.EventList;
import umontreal.ssj.simevents.eventlist.Henriksen;
import umontreal.ssj.simevents.eventlist.SplayTree;
import umontreal.ssj.stat.Tally;

/** The workloads on SSJ's simulator, written with care: nothing is allocated for an event. */
abstract class SsjModel {
    private static final double SHORT = 0.5 * (1 + Math.sqrt(9.0 / 11.0));

    final Simulator simulator = new Simulator();
    final RandomStream arrivals;
    final RandomStream services;
    /** The waits, sojourns, or 0 and 1 for calls carried and lost. */
    double sum;

    double count;
    private final boolean tuned;
    private long left;

    /** @param list "default" for SSJ's defaults; otherwise an event list, with its fastest generator and a plain logarithm */
    SsjModel(String list) {
        tuned = !list.equals("default");
        arrivals = tuned ? new LFSR113() : new MRG32k3a();
        services = tuned ? new LFSR113() : new MRG32k3a();
        simulator.init(list(list));
    }

    private static EventList list(String name) {
        return switch (name) {
            case "linked" -> new DoublyLinked();
            case "binary" -> new BinaryTree();
            case "henriksen" -> new Henriksen();
            default -> new SplayTree();
        };
    }

    static SsjModel of(String workload, String list) {
        return switch (workload) {
            case "W1" -> new SingleServer(list);
            case "W2" -> new Loss(list, 100, 140, true);
            case "W2m" -> new Loss(list, 100, 140, false);
            case "W3" -> new Loss(list, 10_000, 10_000, true);
            case "W4" -> new Tandem(list);
            default -> throw new IllegalArgumentException("unknown workload " + workload);
        };
    }

    /** Runs more events, and returns the mean of the measure over them. */
    double run(long events) {
        left = events;
        sum = 0;
        count = 0;
        simulator.start();
        return sum / count;
    }

    /**
     * Batch means as a careful user writes them: a first batch discarded, 32 to 64 batches that double in length, and a
     * stop as soon as the 95% interval is narrow enough.
     */
    double runTo(double precision, long firstBatch) {
        run(firstBatch);
        List<double[]> batches = new ArrayList<>();
        for (long size = firstBatch; ; ) {
            run(size);
            batches.add(new double[] {sum, count});
            if (batches.size() == 64) {
                batches = new ArrayList<>(Arrays.asList(SegmentSums.group(batches.toArray(double[][]::new), 32)));
                size *= 2;
            }
            Tally means = new Tally();
            batches.forEach(batch -> means.add(batch[0] / batch[1]));
            double[] interval = new double[2];
            if (batches.size() >= 32) {
                means.confidenceIntervalStudent(0.95, interval);
                if (interval[1] <= precision * interval[0] && interval[0] > 0) {
                    return interval[0];
                }
            }
        }
    }

    final double exponential(RandomStream stream, double rate) {
        double u = stream.nextDouble();
        return tuned ? -Math.log(u) / rate : ExponentialDist.inverseF(rate, u);
    }

    final void record(double value) {
        sum += value;
        count++;
    }

    final void counted() {
        if (--left == 0) {
            simulator.stop();
        }
    }

    private static final class Fifo {
        private double[] items = new double[64];
        private int head;
        private int size;

        void add(double x) {
            if (size == items.length) {
                double[] bigger = new double[2 * size];
                Arrays.setAll(bigger, i -> items[(head + i) & (size - 1)]);
                items = bigger;
                head = 0;
            }
            items[(head + size++) & (items.length - 1)] = x;
        }

        double remove() {
            double x = items[head];
            head = (head + 1) & (items.length - 1);
            size--;
            return x;
        }
    }

    private static final class SingleServer extends SsjModel {
        private final Accumulate present = new Accumulate(simulator);
        private final Fifo waiting = new Fifo();
        private int n;

        SingleServer(String list) {
            super(list);
            Event departure = new Event(simulator) {
                @Override
                public void actions() {
                    present.update(--n);
                    if (n > 0) {
                        record(simulator.time() - waiting.remove());
                        schedule(exponential(services, 1));
                    }
                    counted();
                }
            };
            new Event(simulator) {
                @Override
                public void actions() {
                    schedule(exponential(arrivals, 0.9));
                    present.update(++n);
                    if (n == 1) {
                        record(0);
                        departure.schedule(exponential(services, 1));
                    } else {
                        waiting.add(simulator.time());
                    }
                    counted();
                }
            }.schedule(exponential(arrivals, 0.9));
        }
    }

    private static final class Loss extends SsjModel {
        private final Accumulate busy = new Accumulate(simulator);
        private final Event[] idle;
        private int free;

        Loss(String list, int circuits, double rate, boolean mixed) {
            super(list);
            idle = new Event[circuits];
            while (free < circuits) {
                idle[free++] = new Event(simulator) {
                    @Override
                    public void actions() {
                        idle[free++] = this;
                        busy.update(circuits - free);
                        counted();
                    }
                };
            }
            new Event(simulator) {
                @Override
                public void actions() {
                    schedule(exponential(arrivals, rate));
                    if (free == 0) {
                        record(1);
                    } else {
                        record(0);
                        double ending = !mixed ? 1 : services.nextDouble() < SHORT ? 2 * SHORT : 2 * (1 - SHORT);
                        idle[--free].schedule(exponential(services, ending));
                        busy.update(circuits - free);
                    }
                    counted();
                }
            }.schedule(exponential(arrivals, rate));
        }
    }

    private static final class Tandem extends SsjModel {
        /** One line will do, as no job overtakes another. */
        private final Fifo entered = new Fifo();

        private final class Stop extends Event {
            private final Accumulate length = new Accumulate(simulator);
            private final Stop next;
            private int n;

            Stop(Stop next) {
                super(simulator);
                this.next = next;
            }

            private void serve() {
                schedule(-0.5 * Math.log(services.nextDouble() * services.nextDouble()));
            }

            void enter() {
                length.update(++n);
                if (n == 1) {
                    serve();
                }
            }

            @Override
            public void actions() {
                length.update(--n);
                if (n > 0) {
                    serve();
                }
                if (next != null) {
                    next.enter();
                } else {
                    record(simulator.time() - entered.remove());
                }
                counted();
            }
        }

        Tandem(String list) {
            super(list);
            Stop stop = null;
            for (int i = 0; i < 50; i++) {
                stop = new Stop(stop);
            }
            Stop first = stop;
            new Event(simulator) {
                @Override
                public void actions() {
                    schedule(exponential(arrivals, 0.8));
                    entered.add(simulator.time());
                    first.enter();
                    counted();
                }
            }.schedule(exponential(arrivals, 0.8));
        }
    }
}
