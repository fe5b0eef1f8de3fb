package dev.sojourn.loss.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RouteSlotsTest {
    /** The sizes and the links reach over the ends of several words. */
    @Test
    void theSearchEqualsALookAtEverySlot() {
        var random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            int size = 1 + random.nextInt(trial % 2 == 0 ? 5 : 200);
            int[] circuits = random.ints(1 + random.nextInt(3), 1, 400).toArray();
            long[][] free = Arrays.stream(circuits).mapToObj(RouteSlots::all).toArray(long[][]::new);
            BitSet common = new BitSet();
            common.set(0, Arrays.stream(circuits).min().orElseThrow());
            for (int i = 0; i < free.length; i++) {
                for (int slot : random.ints(random.nextInt(1 + 150 / size), 0, circuits[i])
                        .toArray()) {
                    free[i][slot / 64] &= ~(1L << slot);
                    common.clear(slot);
                }
            }
            int[] places = IntStream.range(0, 400)
                    .filter(slot -> common.nextClearBit(slot) >= slot + size)
                    .toArray();
            double u = random.nextDouble();
            var firstFit = new RouteSlots(free, size, null);
            var randomFit = new RouteSlots(free, size, () -> u);
            assertEquals(places.length > 0, firstFit.search());
            if (randomFit.search()) {
                assertEquals(places[0], firstFit.pick());
                int slot = randomFit.pick();
                assertEquals(places[(int) (u * places.length)], slot);
                List<BitSet> expected = Arrays.stream(free).map(BitSet::valueOf).toList();
                expected.forEach(link -> link.clear(slot, slot + size));
                randomFit.flip(slot);
                assertEquals(expected, Arrays.stream(free).map(BitSet::valueOf).toList());
            }
        }
    }
}
