package dev.sojourn.engine.internal.variate;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Variate;
import dev.sojourn.random.Law;
import dev.sojourn.random.RandomStream;
import dev.sojourn.random.internal.BulkSampler;
import dev.sojourn.random.internal.Cases;
import dev.sojourn.random.internal.Replayed;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The draws of one clock, variate or choice. They are made ahead in a tight loop, and handed out one by one. */
public final class VariateStream implements Variate, Choice {
    private static final int BUFFER = 64;
    private static final double[] EMPTY = {};
    private static final long[] NO_PICKS = {};

    public final String name;
    /** Null for a choice, and for a clock without a law. */
    public final @Nullable Law law;
    /** Null unless this is a choice. */
    public final double @Nullable [] probabilities;

    /** The choice whose uniform numbers these draws are, if they are. Listeners then see its outcomes. */
    public @Nullable StateChoice stateChoice;

    /** How often each outcome of a choice was picked. Empty for any other source. */
    public long[] picks;

    public boolean atoms;

    /** Null unless the draws come from other sources by conditions, or from the rows of a log. */
    public @Nullable ChosenDraws cases;

    /** For draws of work that set no clock: the jobs under way, less the work that they have left over its mean. */
    public @Nullable DoubleSupplier pending;

    private final RunStreams streams;
    private final boolean paired;
    private @Nullable DrawListener listener;
    private @Nullable DoubleSupplier sampler;
    private double[] buffer = EMPTY;
    private int at;
    /** The next draw. It is held apart from the buffer, as the choice of the next event waits for it. */
    private double ahead;

    /** The draws that were made, with those still in the buffer. */
    private long made;

    private @Nullable RandomStream keyed;
    private @Nullable DoubleSupplier keyedSampler;
    private long turn;
    private String keyedName;
    /** The source whose sequence of dependent draws this one continues. */
    private @Nullable VariateStream leader;
    /** The source whose law or probabilities stand in for this one's. */
    private @Nullable VariateStream substitute;

    private @Nullable RandomStream other;
    private final IdentityHashMap<Law, DoubleSupplier> others = new IdentityHashMap<>(1);

    public VariateStream(String name, @Nullable Law law, double @Nullable [] probabilities, RunStreams streams) {
        this.name = name;
        keyedName = name;
        this.law = law;
        this.probabilities = probabilities;
        this.streams = streams;
        picks = probabilities == null ? NO_PICKS : new long[probabilities.length];
        atoms = law != null && !law.isContinuous();
        paired = streams.setup.paired() && (law == null || law.isIndependent());
    }

    public boolean isPlain() {
        return !paired && !atoms && leader == null && cases == null;
    }

    public void drawLike(VariateStream first) {
        keyedName = first.keyedName;
        if (law != null && !law.isIndependent() && law.equals(first.law)) {
            leader = first.leader != null ? first.leader : first;
        }
    }

    /** Makes the draws that a source of the same name makes in another build of the model. */
    public void drawAs(VariateStream model) {
        substitute = new VariateStream(name, model.law, model.probabilities, streams);
    }

    public void listener(DrawListener next) {
        listener = listener == null ? next : listener.andThen(next);
    }

    /** Says whether any draw has been made from the source's own law. */
    public boolean wasUsed() {
        return sampler != null || keyed != null;
    }

    /** The draws that the model has taken. */
    public long draws() {
        return made - (buffer.length - at) - (sampler == null ? 0 : 1);
    }

    /** Counts a draw without making one, for a source that only tells how often something happened. */
    public void count() {
        made++;
    }

    /** How often an outcome of a choice was to be expected in its picks so far. */
    public double expectedPicks(int outcome) {
        return stateChoice != null
                ? stateChoice.expected[outcome]
                : Objects.requireNonNull(probabilities)[outcome] * (double) draws();
    }

    /** The source's own law, and the first few that the model has passed. */
    public List<Law> laws() {
        List<Law> laws = new ArrayList<>(others.keySet());
        laws.sort(Comparator.comparing(Law::toString));
        if (law != null) {
            laws.add(0, law);
        }
        return laws;
    }

    double[] accelerated(double[] chances) {
        return streams.setup.acceleration().mixInto(name, chances);
    }

    /** On trial, draws the delays after which a clock of this name fires early. */
    public @Nullable DoubleSupplier earlyFirings() {
        return streams.setup.acceleration().earlyFirings(name, streams);
    }

    /** Says whether the model has passed a law for a draw. */
    public boolean usedOtherLaws() {
        return other != null;
    }

    /** Says whether a draw so far could have come out otherwise. */
    public boolean wasRandom() {
        boolean replayed = law instanceof Replayed && streams.setup.terminating();
        boolean fixed =
                law != null ? replayed || law.variance() == 0 : probabilities != null && probabilities.length == 1;
        return usedOtherLaws() || (wasUsed() && !fixed);
    }

    public double buffered() {
        double[] draws = buffer;
        int i = at;
        if (i < draws.length) {
            double value = ahead;
            ahead = draws[i];
            at = i + 1;
            return value;
        }
        return refill();
    }

    private double refill() {
        boolean first = sampler == null;
        if (sampler == null) {
            sampler = sampler(streams.open(name));
        }

        if (buffer.length < BUFFER) {
            // A short replication should not pay for draws that it never uses.
            buffer = new double[Math.max(4, 4 * buffer.length)];
        }
        if (sampler instanceof BulkSampler bulk) {
            bulk.fill(buffer, 0);
        } else {
            for (int i = 0; i < buffer.length; i++) {
                buffer[i] = sampler.getAsDouble();
            }
        }
        made += buffer.length;
        double value = first ? buffer[0] : ahead;
        at = first ? 2 : 1;
        ahead = buffer[at - 1];
        return value;
    }

    private DoubleSupplier sampler(RandomStream stream) {
        if (substitute != null) {
            return substitute.sampler(stream);
        }
        if (probabilities != null) {
            return new ChoiceSampler(accelerated(probabilities.clone()), stream, inverts() && streams.setup.mirrored());
        }
        if (law == null) {
            throw new IllegalStateException("clock '" + name + "' has no law. Use set(law) or setAfter(reading).");
        }
        return sampler(
                !streams.setup.terminating() && law instanceof Replayed trace ? trace.stationary() : law, stream);
    }

    private DoubleSupplier sampler(Law of, RandomStream stream) {
        if (!inverts() || !of.isIndependent()) {
            return of.sampler(stream);
        }
        return streams.setup.mirrored() ? () -> of.quantile(1 - stream.uniform()) : () -> of.quantile(stream.uniform());
    }

    private boolean inverts() {
        return streams.setup.inverted().contains(name);
    }

    @Override
    public double next() {
        return cases != null ? cases.next() : shown(unshown());
    }

    double unshown() {
        return paired && streams.owned ? owned() : leader != null ? leader.buffered() : buffered();
    }

    /** The probabilities with which the latest outcome was picked, or null unless this is a choice. Not a copy. */
    public double @Nullable [] outcomes() {
        return stateChoice != null ? stateChoice.probabilities : probabilities;
    }

    /** Shows a draw to the listener, at the moment when the model gets it. */
    public double shown(double value) {
        if (listener != null) {
            listener.drawn(value);
        }
        return value;
    }

    private double owned() {
        if (keyed == null || keyedSampler == null) {
            keyed = streams.open(keyedName + "\0owned");
            keyedSampler = sampler(keyed);
        }
        if (turn != streams.turn) {
            turn = streams.turn;
            keyed.restart(streams.key);
        }
        made++;
        return keyedSampler.getAsDouble();
    }

    /** Draws from a law that the model passes. Only lasting laws are remembered, not one made for each draw. */
    public double next(Law passed) {
        if (passed instanceof Cases) {
            throw new IllegalArgumentException(
                    "a law with conditions must be given to '" + name + "' where it is declared");
        }
        if (other == null) {
            other = streams.open(name + "\0other");
        }
        DoubleSupplier known = others.get(passed);
        if (known == null) {
            known = sampler(passed, other);
            if (others.size() < 256) {
                others.put(passed, known);
            }
        }
        made++;
        double value = known.getAsDouble();
        if (listener != null) {
            listener.drawn(value, passed);
        }
        return value;
    }

    @Override
    public int pick() {
        int outcome = (int) next();
        picks[outcome]++;
        return outcome;
    }
}
