package dev.sojourn.experiment;

/** How a path is cut into segments, and how their spread is judged. */
public enum Analysis {
    /** Replications for a terminating run, and batch means otherwise. */
    AUTO,
    /** Batches, grown until they pass a test for correlation. */
    BATCH_MEANS,
    /** Every window of a batch's length is a batch, which gives half as many degrees of freedom again. */
    OVERLAPPING,
    /** The spectrum at frequency 0, through a Tukey-Hanning window of a batch's length. */
    SPECTRAL,
    /** Whole cycles between regenerations, which need no warm-up (Glynn and Iglehart, section 5). */
    REGENERATIVE,
    /** Independent runs. In steady state each has its own warm-up. */
    REPLICATIONS
}
