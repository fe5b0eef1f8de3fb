package dev.sojourn.engine.internal.variate;

import dev.sojourn.random.Law;

/** Sees every draw of one source, before the model does. */
public interface DrawListener {
    /** A draw from the source's own law; for a choice, the outcome. */
    void drawn(double value);

    /** A draw from a law that the model passed for this draw alone. */
    void drawn(double value, Law law);

    default DrawListener andThen(DrawListener next) {
        DrawListener first = this;
        return new DrawListener() {
            @Override
            public void drawn(double value) {
                first.drawn(value);
                next.drawn(value);
            }

            @Override
            public void drawn(double value, Law law) {
                first.drawn(value, law);
                next.drawn(value, law);
            }
        };
    }
}
