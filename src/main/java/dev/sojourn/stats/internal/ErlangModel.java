package dev.sojourn.stats.internal;

/**
 * The steady state of Erlang's models B, C and A in one: Poisson arrivals, exponential service and patience, and a limit
 * on the waiting. It gives a search its start, and never an answer.
 */
public final class ErlangModel {
    /** Weights this far below the greatest add nothing. */
    private static final double NEGLIGIBLE = 1e-18;

    private static final int LONGEST_QUEUE = 100_000;

    /** With a more variable service time, a few long ones can cause an episode of any size. */
    private static final double MOST_SCV = 4;

    private final double rate;
    private final double service;
    private final int servers;
    private final double delayed;
    private final double full;
    private final double queue;
    private final double patience;

    /**
     * @param service the mean service time
     * @param patience the mean patience, which may be infinite
     */
    public ErlangModel(double rate, double service, int servers, int waiting, double patience) {
        this.rate = rate;
        this.service = service;
        this.servers = servers;
        this.patience = patience;
        double blocking = 1;
        for (int n = 1; n <= servers; n++) {
            blocking = rate * service * blocking / (n + rate * service * blocking);
        }
        // The weights of the states with all servers busy, where the others have 1 - blocking together.
        double weight = blocking;
        double busy = weight;
        double waits = 0;
        double idle = 1 - blocking;
        int length = 0;
        while (length < Math.min(waiting, LONGEST_QUEUE) && weight > NEGLIGIBLE * busy) {
            length++;
            weight *= rate / (servers / service + length / patience);
            busy += weight;
            waits += length * weight;
            double total = Math.max(1, busy);
            weight /= total;
            busy /= total;
            waits /= total;
            idle /= total;
        }
        full = length == waiting ? weight / (idle + busy) : 0;
        delayed = busy / (idle + busy) - full;
        queue = waits / (idle + busy);
    }

    public double blocking() {
        return full;
    }

    public double queue() {
        return queue;
    }

    public double abandonment() {
        return queue / patience / rate;
    }

    /** The mean wait of those who join. */
    public double meanWait() {
        return queue / rate / (1 - full);
    }

    /** The mean number of busy servers. */
    public double busy() {
        return Math.min(servers, rate * service * (1 - full - abandonment()));
    }

    /** The share of waits above a threshold. A wait that is not 0 is taken as exponential, which it is in Erlang C. */
    public double waitAbove(double threshold) {
        return delayed > 0 ? delayed / (1 - full) * Math.exp(-threshold * delayed * rate / queue) : 0;
    }

    /**
     * A bound on the mean number of customers that one spell of congestion refuses or delays, or NaN if none is known.
     * A queue that has reached some length has about 1 / (1 - load)² arrivals before it falls back for good. The factor
     * leaves room for laws other than the exponential.
     */
    public static double episode(double load, double scv) {
        return load < 1 && scv <= MOST_SCV ? 4 * Math.max(1, scv) / ((1 - load) * (1 - load)) : Double.NaN;
    }
}
