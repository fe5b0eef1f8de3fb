package dev.sojourn.bench;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** The practical limit: a loop written by hand for each workload, with no measures but one or two. */
final class HandLoop {
    private HandLoop() {}

    private static final double INF = Double.POSITIVE_INFINITY;
    private static final double H2_P = 0.5 * (1 + Math.sqrt(9.0 / 11.0));
    private static final double H2_SHORT = 0.5 / H2_P, H2_LONG = 0.5 / (1 - H2_P);
    /** FIFO capacity; the chance that W1 or W4 ever holds this many jobs is negligible. */
    private static final int RING = 1 << 12;

    private static UniformRandomProvider rng(long seed) {
        return RandomSource.XO_SHI_RO_256_PP.create(seed);
    }

    private static double[] singleServer(long events, long seed) {
        ZigguratSampler.Exponential exp = ZigguratSampler.Exponential.of(rng(seed));
        double[] arrived = new double[RING];
        double now = 0, arrival = exp.sample() / 0.9, departure = INF, area = 0, wait = 0;
        long in = 0, out = 0;
        for (long e = 0; e < events; e++) {
            double x = exp.sample();
            if (arrival < departure) {
                area += (double) (in - out) * (arrival - now);
                now = arrival;
                arrival = now + x * (1 / 0.9);
                if (in == out) departure = now + exp.sample();
                arrived[(int) in++ & (RING - 1)] = now;
            } else {
                area += (double) (in - out) * (departure - now);
                now = departure;
                if (++out == in) {
                    departure = INF;
                } else {
                    wait += now - arrived[(int) out & (RING - 1)];
                    departure = now + x;
                }
            }
        }
        return new double[] {wait / (double) Math.min(in, out + 1), area / now};
    }

    /** Calendar queue with sorted intrusive buckets and a bitmap of the occupied ones. */
    private static final class Calendar {
        final double[] time;
        final int[] next, head;
        final long[] occupied;
        final int nil, mask;
        final double bucketsPerUnit;
        int first, size;

        /** The bucket width is fixed in advance from the known rate of removals. */
        Calendar(int capacity, double rate) {
            boolean small = capacity <= 1000; // finer buckets pay only while they fit in cache
            nil = first = capacity;
            time = new double[capacity + 1];
            time[nil] = INF;
            next = new int[capacity + 1];
            head = new int[Integer.highestOneBit(2 * capacity - 1) * (small ? 32 : 8)];
            Arrays.fill(head, nil);
            occupied = new long[head.length / 64];
            mask = head.length - 1;
            bucketsPerUnit = (small ? 4 : 1) * rate;
        }

        long day(double t) {
            return (long) (t * bucketsPerUnit);
        }

        void add(int id, double t) {
            int b = (int) day(t) & mask, p = head[b];
            time[id] = t;
            if (t < time[p]) {
                next[id] = p;
                head[b] = id;
            } else {
                while (time[next[p]] <= t) p = next[p];
                next[id] = next[p];
                next[p] = id;
            }
            occupied[b >> 6] |= 1L << b;
            size++;
            if (t < time[first]) first = id;
        }

        int removeFirst() {
            int id = first;
            long day = day(time[id]);
            int b = (int) day & mask;
            if ((head[b] = next[id]) == nil) occupied[b >> 6] &= ~(1L << b);
            first = nil;
            if (--size == 0) return id;
            while (true) {
                long ahead = occupied[((int) day & mask) >> 6] >>> day;
                if (ahead == 0) {
                    day = (day | 63) + 1;
                    continue;
                }
                day += Long.numberOfTrailingZeros(ahead);
                first = head[(int) day & mask];
                if (day(time[first]) == day) return id;
                day++;
            }
        }
    }

    private static double[] loss(int servers, double lambda, boolean hyper, long events, long seed) {
        UniformRandomProvider rng = rng(seed);
        ZigguratSampler.Exponential exp = ZigguratSampler.Exponential.of(rng);
        Calendar calendar = new Calendar(servers, servers);
        int[] idle = new int[servers];
        Arrays.setAll(idle, i -> i);
        int busy = 0;
        double gap = 1 / lambda, now = 0, arrival = exp.sample() * gap, area = 0;
        double since = 0;
        long arrivals = 0, losses = 0, burnIn = 200L * servers;
        for (long e = 0; e < events; e++) {
            if (e == burnIn) { // discard the transient from the empty start
                arrivals = losses = 0;
                area = 0;
                since = now;
            }
            double departure = calendar.time[calendar.first];
            if (arrival < departure) {
                area += busy * (arrival - now);
                now = arrival;
                arrival = now + exp.sample() * gap;
                arrivals++;
                if (busy == servers) {
                    losses++;
                } else {
                    double mean = !hyper ? 1 : rng.nextDouble() < H2_P ? H2_SHORT : H2_LONG;
                    calendar.add(idle[busy++], now + mean * exp.sample());
                }
            } else {
                area += busy * (departure - now);
                now = departure;
                idle[--busy] = calendar.removeFirst();
            }
        }
        return new double[] {(double) losses / (double) arrivals, area / (now - since)};
    }

    private static double[] tandem(long events, long seed) {
        final int stations = 50;
        ZigguratSampler.Exponential exp = ZigguratSampler.Exponential.of(rng(seed));
        Calendar calendar = new Calendar(stations, 0.8 * stations);
        int[] n = new int[stations];
        double[] area = new double[stations], changed = new double[stations], entered = new double[RING];
        double now = 0, arrival = exp.sample() / 0.8, sojourn = 0;
        long in = 0, out = 0;
        for (long e = 0; e < events; e++) {
            int to;
            now = calendar.time[calendar.first];
            if (arrival < now) {
                now = arrival;
                arrival = now + exp.sample() * (1 / 0.8);
                entered[(int) in++ & (RING - 1)] = now; // one FIFO suffices: no job overtakes another
                to = 0;
            } else {
                int from = calendar.removeFirst();
                area[from] += n[from] * (now - changed[from]);
                changed[from] = now;
                if (--n[from] > 0) calendar.add(from, now + 0.5 * (exp.sample() + exp.sample()));
                to = from + 1;
                if (to == stations) {
                    sojourn += now - entered[(int) out++ & (RING - 1)];
                    continue;
                }
            }
            area[to] += n[to] * (now - changed[to]);
            changed[to] = now;
            if (n[to]++ == 0) calendar.add(to, now + 0.5 * (exp.sample() + exp.sample()));
        }
        return new double[] {sojourn / (double) out, (area[0] + n[0] * (now - changed[0])) / now};
    }

    static double[] run(String workload, long events, long seed) {
        return switch (workload) {
            case "W1" -> singleServer(events, seed);
            case "W2" -> loss(100, 140, true, events, seed);
            case "W2m" -> loss(100, 140, false, events, seed);
            case "W3" -> loss(10_000, 10_000, true, events, seed);
            case "W4" -> tandem(events, seed);
            default -> throw new IllegalArgumentException("unknown workload " + workload);
        };
    }
}
