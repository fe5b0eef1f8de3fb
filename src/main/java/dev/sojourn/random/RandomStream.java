package dev.sojourn.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import umontreal.ssj.rng.MRG32k3a;

/**
 * A stream of random numbers fixed by a seed, a part number and a name, whatever other streams exist. Not thread-safe.
 */
public final class RandomStream {
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private final long first;
    private final long second;
    private final Bits bits = new Bits();
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(bits);

    private RandomStream(long first, long second, Generator generator) {
        this.first = first;
        this.second = second;
        bits.mrg = generator == Generator.MRG32K3A ? Prototype.MRG.clone() : null;
        restart(0);
    }

    /** Returns the stream of the default generator for this seed, part and name. */
    public static RandomStream of(long seed, long part, String name) {
        return of(seed, part, name, Generator.XOSHIRO);
    }

    /** Returns the stream of the given generator for this seed, part and name. */
    public static RandomStream of(long seed, long part, String name, Generator generator) {
        long a = mix(seed + GOLDEN);
        long b = mix(a ^ mix(part - GOLDEN));
        for (int i = 0; i < name.length(); i++) {
            a = mix(a + b + name.charAt(i));
            b = mix(b ^ (a + GOLDEN));
        }
        return new RandomStream(a, b, generator);
    }

    /** Moves to the start of the substream with this key. A new stream is at the start of substream 0. */
    public void restart(long key) {
        long k = mix(key + GOLDEN);
        bits.s0 = mix(first + k);
        bits.s1 = mix(second ^ k);
        bits.s2 = mix(bits.s0 + second);
        bits.s3 = mix(bits.s1 + first) | 1;
        if (bits.mrg != null) {
            long[] words = new long[6];
            for (int i = 0; i < words.length; i++) {
                words[i] = 1 + Long.remainderUnsigned(bits.xoshiro(), 4294944442L);
            }
            bits.mrg.setSeed(words);
        }
    }

    /** Returns a uniform number strictly between 0 and 1. */
    public double uniform() {
        return ((bits.nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    /** Returns an exponential number of mean 1. */
    public double exponential() {
        return exponential.sample();
    }

    /**
     * Fills the array from an index on with multiples of sums of one or two exponentials, just as {@link #exponential} gives
     * them. The generator's state stays in registers, but for the one draw in 64 that falls on the ziggurat's edge. It is one
     * long method so that the compiler does not copy it into every transition that draws.
     */
    void fillExponentials(double[] draws, int from, double scale, boolean twice) {
        for (int i = from; i < draws.length; i++) {
            long a = bits.s0;
            long b = bits.s1;
            long c = bits.s2;
            long d = bits.s3;
            int end = bits.mrg == null ? draws.length : i;
            for (; twice && i < end; i++) {
                long x = Long.rotateLeft(a + d, 23) + a;
                long a1 = a ^ d ^ b;
                long d1 = Long.rotateLeft(d ^ b, 45);
                long y = Long.rotateLeft(a1 + d1, 23) + a1;
                if ((x & 0xff) >= Layers.COUNT || (y & 0xff) >= Layers.COUNT) {
                    break;
                }
                draws[i] = scale * (Layers.draw(x) + Layers.draw(y));
                long b1 = b ^ c ^ a;
                long c1 = c ^ a ^ (b << 17);
                a = a1 ^ d1 ^ b1;
                b = b1 ^ c1 ^ a1;
                c = c1 ^ a1 ^ (b1 << 17);
                d = Long.rotateLeft(d1 ^ b1, 45);
            }
            for (; !twice && i < end; i++) {
                long x = Long.rotateLeft(a + d, 23) + a;
                if ((x & 0xff) >= Layers.COUNT) {
                    break;
                }
                draws[i] = scale * Layers.draw(x);
                long t = b << 17;
                c ^= a;
                d ^= b;
                b ^= c;
                a ^= d;
                c ^= t;
                d = Long.rotateLeft(d, 45);
            }
            bits.s0 = a;
            bits.s1 = b;
            bits.s2 = c;
            bits.s3 = d;
            if (i < draws.length) {
                draws[i] = scale * (twice ? exponential() + exponential() : exponential());
            }
        }
    }

    UniformRandomProvider bits() {
        return bits;
    }

    /** The SplitMix64 finaliser. */
    private static long mix(long x) {
        long z = (x ^ (x >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** The layers of the library's ziggurat that lie wholly under the density. A word's lowest byte picks one. */
    private static final class Layers {
        static final int COUNT = 252;

        private static final double[] WIDTHS = new double[256];

        static {
            for (int i = 0; i < COUNT; i++) {
                long word = (1L << 62) + i;
                WIDTHS[i] = ZigguratSampler.Exponential.of(() -> word).sample() * 0x1p-61;
            }
        }

        static double draw(long word) {
            return WIDTHS[(int) word & 0xff] * (double) (word >>> 1);
        }
    }

    /** Cloning avoids SSJ's constructor, which advances an unsynchronised static seed. */
    private static final class Prototype {
        static final MRG32k3a MRG = new MRG32k3a();
    }

    /** Written here, and tested against Commons RNG, because that library cannot reseed without allocating. */
    static final class Bits implements UniformRandomProvider {
        long s0;
        long s1;
        long s2;
        long s3;

        @Nullable
        MRG32k3a mrg;

        @Override
        public long nextLong() {
            return mrg == null ? xoshiro() : twoWords(mrg);
        }

        private static long twoWords(MRG32k3a mrg) {
            return ((long) (mrg.nextDouble() * 0x1p32) << 32) | (long) (mrg.nextDouble() * 0x1p32);
        }

        private long xoshiro() {
            long result = Long.rotateLeft(s0 + s3, 23) + s0;
            long t = s1 << 17;
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= t;
            s3 = Long.rotateLeft(s3, 45);
            return result;
        }
    }
}
