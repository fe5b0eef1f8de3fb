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

    UniformRandomProvider bits() {
        return bits;
    }

    /** The SplitMix64 finaliser. */
    private static long mix(long x) {
        long z = (x ^ (x >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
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
