package dev.sojourn.engine.internal;

/** A model that can stop its arrivals, and go on until those inside have left. */
public interface Drainable {
    /** Stops the arrivals. */
    void close();

    int inside();

    /** Says where those inside are, why they do not leave, and what to do about it. */
    String whyStuck();
}
