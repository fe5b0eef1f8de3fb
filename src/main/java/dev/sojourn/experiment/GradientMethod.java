package dev.sojourn.experiment;

/** How a gradient is estimated (Glynn and Iglehart, section 15). */
public enum GradientMethod {
    /** Tries finite differences briefly against perturbation analysis where that is known to hold, or else against likelihood ratios. */
    AUTO,
    /**
     * Infinitesimal perturbation analysis: the derivative of the path along a fixed order of events. It is wrong where a
     * change of that order makes the path jump, so it warns unless it is known to hold.
     */
    IPA,
    /**
     * The mean of each sum times the derivative of the log-likelihood of the draws before it, over a replication or a
     * window of time. Refused unless the parameter acts only through laws and choices, and leaves their ranges alone.
     */
    LIKELIHOOD_RATIO,
    /** Central differences D on common random numbers, at steps h and 2h, combined as (4 D(h) - D(2h)) / 3. */
    FINITE_DIFFERENCE
}
