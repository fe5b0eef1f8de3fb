package dev.sojourn.queueing;

import java.io.Serializable;

/** A user's routing rule. It is shared by all runs, so it must keep no changing state. */
@FunctionalInterface
public interface Router extends Serializable {
    /** Returns one of the names that were given to {@link Route#by}. */
    String next(Situation situation);
}
