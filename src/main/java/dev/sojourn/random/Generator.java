package dev.sojourn.random;

/** The source of uniform random bits. */
public enum Generator {
    /** Blackman and Vigna's xoshiro256++, the default. */
    XOSHIRO,
    /** L'Ecuyer's MRG32k3a, from SSJ. Several times slower; useful as a second opinion. */
    MRG32K3A
}
