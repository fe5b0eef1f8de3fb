package dev.sojourn.engine.internal.variate;

import dev.sojourn.random.Law;

/** Sees every draw of one source, before the model does. */
public interface DrawListener {
    /** A draw from the source's own law; for a choice, the outcome. */
    void drawn(double value);

    /** A draw from a law that the model passed for this draw alone. */
    void drawn(double value, Law law);
}
