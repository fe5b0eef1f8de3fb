package dev.sojourn.bench;

import dev.sojourn.stats.internal.SegmentSums;
import java.util.ArrayDeque;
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
            case "W6" -> new TwoPriorities(list);
            case "W7" -> new JobShop(list);
            case "mesh30" -> new SsjJackson(list, Workloads.file(workload));
            default -> throw new IllegalArgumentException("unknown workload " + workload);
        };
    }

    /** Runs a workload for so many events with SSJ's defaults, as a process of its own. */
    public static void main(String[] args) {
        System.out.println(of(args[0], "default").run(Long.parseLong(args[1])));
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

    static final class Fifo {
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

    private static final class TwoPriorities extends SsjModel {
        private final Accumulate[] queues = {new Accumulate(simulator), new Accumulate(simulator)};
        private final Tally[] waits = {new Tally(), new Tally()};
        private final Fifo[] lines = {new Fifo(), new Fifo()};
        private boolean busy;

        TwoPriorities(String list) {
            super(list);
            Event departure = new Event(simulator) {
                @Override
                public void actions() {
                    int k = lines[0].size > 0 ? 0 : 1;
                    busy = lines[k].size > 0;
                    if (busy) {
                        started(k, simulator.time() - lines[k].remove());
                        queues[k].update(lines[k].size);
                        schedule(exponential(services, 1));
                    }
                    counted();
                }
            };
            for (int k : new int[] {0, 1}) {
                new Event(simulator) {
                    @Override
                    public void actions() {
                        schedule(exponential(arrivals, 0.45));
                        if (busy) {
                            lines[k].add(simulator.time());
                            queues[k].update(lines[k].size);
                        } else {
                            busy = true;
                            started(k, 0);
                            departure.schedule(exponential(services, 1));
                        }
                        counted();
                    }
                }.schedule(exponential(arrivals, 0.45));
            }
        }

        private void started(int k, double wait) {
            waits[k].add(wait);
            record(wait);
        }
    }

    private static final class JobShop extends SsjModel {
        private static final double[] RATES = {1.1, 1.8, 0.7};
        private static final int[][] ROUTES = {{2, 0, 1, 4}, {3, 0, 2}, {1, 4, 0, 3, 2}};
        private static final double[][] MEANS = {{0.5, 0.6, 0.85, 0.5}, {1.1, 0.8, 0.75}, {1.2, 0.25, 0.7, 0.9, 1}};

        private final int[] free = {3, 2, 4, 3, 1};
        private final List<ArrayDeque<Order>> lines = new ArrayList<>();
        private final ArrayDeque<Order> spare = new ArrayDeque<>();
        private final Accumulate[] queues = new Accumulate[5];
        private final Accumulate[] idle = new Accumulate[5];
        private final Tally[][] waits = new Tally[5][3];

        private final class Order extends Event {
            private int type;
            private int step;
            private double entered;
            private double joined;

            Order() {
                super(simulator);
            }

            void join() {
                int at = ROUTES[type][step];
                joined = simulator.time();
                if (free[at] > 0) {
                    idle[at].update(--free[at]);
                    start(at);
                } else {
                    lines.get(at).add(this);
                    queues[at].update(lines.get(at).size());
                }
            }

            void start(int at) {
                waits[at][type].add(simulator.time() - joined);
                schedule(-0.5 * MEANS[type][step] * Math.log(services.nextDouble() * services.nextDouble()));
            }

            @Override
            public void actions() {
                int at = ROUTES[type][step];
                Order next = lines.get(at).poll();
                if (next == null) {
                    idle[at].update(++free[at]);
                } else {
                    queues[at].update(lines.get(at).size());
                    next.start(at);
                }
                if (++step < ROUTES[type].length) {
                    join();
                } else {
                    record(simulator.time() - entered);
                    spare.add(this);
                }
                counted();
            }
        }

        JobShop(String list) {
            super(list);
            for (int at = 0; at < free.length; at++) {
                lines.add(new ArrayDeque<>());
                queues[at] = new Accumulate(simulator);
                idle[at] = new Accumulate(simulator);
                Arrays.setAll(waits[at], type -> new Tally());
            }
            for (int type : new int[] {0, 1, 2}) {
                new Event(simulator) {
                    @Override
                    public void actions() {
                        schedule(exponential(arrivals, RATES[type]));
                        Order order = spare.isEmpty() ? new Order() : spare.poll();
                        order.type = type;
                        order.step = 0;
                        order.entered = simulator.time();
                        order.join();
                        counted();
                    }
                }.schedule(exponential(arrivals, RATES[type]));
            }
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
