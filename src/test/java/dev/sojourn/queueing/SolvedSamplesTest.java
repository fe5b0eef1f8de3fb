package dev.sojourn.queueing;

import static dev.sojourn.queueing.Theory.state;

import dev.sojourn.files.ModelFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/**
 * Two closed networks that JMT saved without results, against their chains; skipped without the files. About 60 comparisons:
 * a false alarm about once in 1,600. A state is each class's number at the delay, the line at the first queue, and then the
 * second queue. A line is the bits of its classes under a leading 1, with the first in the lowest bit.
 */
class SolvedSamplesTest {
    /** Four Erlang phases of the first class, then two hyperexponential ones of the second. */
    private static final double[] RATES = {0.8, 0.8, 0.8, 0.8, 0.5, 0.2};

    private static final double[][] STARTS = {{1, 0, 0, 0, 0, 0}, {0, 0, 0, 0, 0.6, 0.4}};

    private static int[] with(int[] state, int at, int value) {
        int[] next = state.clone();
        next[at] = value;
        return next;
    }

    private static int[] plus(int[] state, int at, int change) {
        return with(state, at, state[at] + change);
    }

    private static int append(int line, int kind) {
        return line + (1 + kind) * Integer.highestOneBit(line);
    }

    private static int length(int line) {
        return 31 - Integer.numberOfLeadingZeros(line);
    }

    private static void firstQueue(int[] s, BiConsumer<Double, int[]> to) {
        for (int kind = 0; kind < 2; kind++) {
            to.accept(leaving(s, kind), with(plus(s, kind, -1), 2, append(s[2], kind)));
        }
        if (s[2] > 1) {
            int kind = s[2] % 2;
            double again = kind == 0 ? 0.3 : 0.5;
            to.accept(again, with(s, 2, append(s[2] / 2, kind)));
            to.accept(1 - again, with(plus(s, kind, 1), 2, s[2] / 2));
        }
    }

    /** The rate from the delay to each queue. */
    private static double leaving(int[] s, int kind) {
        return s[kind] * (kind == 0 ? 0.1 : 0.5);
    }

    private static void agrees(String name, Theory chain, ToDoubleFunction<int[]> busy) {
        Path file = Path.of("..", "shared", "jmt", name + ".jsimg");
        Assumptions.assumeTrue(Files.exists(file));
        Theory.check(
                ModelFile.read(file).experiment().threads(1).events(400_000),
                "Delay 1.Class1.number",
                chain.mean(s -> s[0]),
                "Delay 1.Class2.number",
                chain.mean(s -> s[1]),
                "Queue 1.number",
                chain.mean(s -> length(s[2])),
                "Queue 2.number",
                chain.mean(busy));
    }

    /** The second queue is the number in each phase. */
    @Test
    void dps() {
        Theory chain = new Theory(
                (s, to) -> {
                    firstQueue(s, to);
                    double weights = 10.0 * (s[3] + s[4] + s[5] + s[6]) + s[7] + s[8];
                    for (int phase = 0; phase < 6; phase++) {
                        int kind = phase / 4;
                        to.accept(leaving(s, kind) * STARTS[kind][phase], plus(plus(s, kind, -1), 3 + phase, 1));
                        to.accept(
                                s[3 + phase] * RATES[phase] * (kind == 0 ? 10 : 1) / Math.max(1, weights),
                                plus(plus(s, 3 + phase, -1), phase < 3 ? 4 + phase : kind, 1));
                    }
                },
                5,
                1,
                1,
                0,
                0,
                0,
                0,
                0,
                0);
        agrees("dps", chain, s -> Arrays.stream(s, 3, 9).sum());
    }

    /** The second queue is the phase in service, or -1, and a line that is joined at its head. */
    @Test
    void lcfs() {
        Theory chain = new Theory(
                (s, to) -> {
                    firstQueue(s, to);
                    for (int kind = 0; kind < 2; kind++) {
                        if (s[3] < 0) {
                            start(leaving(s, kind), plus(s, kind, -1), kind, to);
                        } else {
                            to.accept(leaving(s, kind), with(plus(s, kind, -1), 4, 2 * s[4] + kind));
                        }
                    }
                    if (s[3] >= 3 && s[4] > 1) {
                        start(RATES[s[3]], with(plus(s, s[3] / 4, 1), 4, s[4] / 2), s[4] % 2, to);
                    } else if (s[3] >= 0) {
                        to.accept(RATES[s[3]], s[3] < 3 ? plus(s, 3, 1) : with(plus(s, s[3] / 4, 1), 3, -1));
                    }
                },
                5,
                2,
                1,
                -1,
                1);
        agrees("lcfs", chain, s -> (s[3] < 0 ? 0 : 1) + length(s[4]));
    }

    private static void start(double rate, int[] s, int kind, BiConsumer<Double, int[]> to) {
        for (int phase = 0; phase < 6; phase++) {
            to.accept(rate * STARTS[kind][phase], with(s, 3, phase));
        }
    }
}
