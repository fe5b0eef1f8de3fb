package dev.sojourn.queueing;

import java.io.Serializable;

/** A user's admission rule. It is shared by all runs, so it must keep no changing state. */
@FunctionalInterface
public interface Admission extends Serializable {
    /** Says whether a customer for whom there is room may join. If not, it is lost or retries. */
    boolean admits(Situation situation);
}
