package dev.sojourn.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import umontreal.ssj.rng.MRG32k3a;

class RandomStreamTest {
    @Test
    void exponentialsInBulkAreThoseDrawnOneByOne() {
        for (Generator generator : Generator.values()) {
            for (boolean twice : new boolean[] {false, true}) {
                RandomStream bulk = RandomStream.of(1, 0, "x", generator);
                RandomStream single = RandomStream.of(1, 0, "x", generator);
                double[] draws = new double[20_000];
                bulk.fillExponentials(draws, 3, 0.7, twice);
                for (int i = 3; i < draws.length; i++) {
                    assertEquals(0.7 * (single.exponential() + (twice ? single.exponential() : 0)), draws[i]);
                }
                assertEquals(single.uniform(), bulk.uniform());
            }
        }
    }

    @Test
    void xoshiroIsThatOfCommonsRng() {
        RandomStream.Bits bits =
                (RandomStream.Bits) RandomStream.of(7, 3, "desk").bits();
        UniformRandomProvider reference =
                RandomSource.XO_SHI_RO_256_PP.create(new long[] {bits.s0, bits.s1, bits.s2, bits.s3});
        for (int i = 0; i < 1000; i++) {
            assertEquals(reference.nextLong(), bits.nextLong());
        }
    }

    @Test
    void mrgIsThatOfSsj() {
        RandomStream stream = RandomStream.of(7, 3, "desk", Generator.MRG32K3A);
        MRG32k3a reference = new MRG32k3a();
        reference.setSeed(((RandomStream.Bits) stream.bits()).mrg.getState());
        for (int i = 0; i < 1000; i++) {
            assertEquals(reference.nextDouble(), stream.uniform(), 0x1p-32);
            reference.nextDouble();
        }
    }

    @ParameterizedTest
    @EnumSource(Generator.class)
    void onlySeedPartNameAndKeyFixAStream(Generator generator) {
        RandomStream stream = RandomStream.of(1, 2, "Aa", generator);
        double first = stream.uniform();
        Set<Double> seen = new HashSet<>(Set.of(first));
        for (RandomStream other : List.of(
                RandomStream.of(2, 1, "Aa", generator),
                RandomStream.of(1, 3, "Aa", generator),
                RandomStream.of(1, 2, "BB", generator),
                RandomStream.of(1, 2, "aA", generator),
                RandomStream.of(0, 0, "", generator))) {
            assertTrue(seen.add(other.uniform()));
        }
        stream.restart(5);
        assertTrue(seen.add(stream.uniform()));
        stream.restart(0);
        assertEquals(first, stream.uniform());
        assertEquals(first, RandomStream.of(1, 2, "Aa", generator).uniform());
    }

    /** Chi-square on 99 degrees of freedom exceeds 185 with probability below 1e-6; there are eight such checks. */
    @ParameterizedTest
    @EnumSource(Generator.class)
    void neighbouringStreamsStartIndependently(Generator generator) {
        RandomStream keyed = RandomStream.of(1, 0, "a", generator);
        List<IntToDoubleFunction> families = List.of(
                i -> RandomStream.of(i, 0, "a", generator).uniform(),
                i -> RandomStream.of(1, i, "a", generator).uniform(),
                i -> RandomStream.of(1, 0, "a" + i, generator).uniform(),
                i -> {
                    keyed.restart(i);
                    return keyed.uniform();
                });
        for (IntToDoubleFunction first : families) {
            int[] cells = new int[100];
            for (int i = 0; i < 20_000; i += 2) {
                cells[10 * (int) (10 * first.applyAsDouble(i)) + (int) (10 * first.applyAsDouble(i + 1))]++;
            }
            assertTrue(Arrays.stream(cells)
                            .mapToDouble(c -> (c - 100.0) * (c - 100) / 100)
                            .sum()
                    < 185);
        }
    }
}
