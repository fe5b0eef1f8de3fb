package dev.sojourn.queueing.internal.resource;

import org.jspecify.annotations.Nullable;

/** Whoever has jobs that wait for resources: a station, or the repairs of a resource. */
public abstract class Claimant {
    /** Whether the dispatcher has yet to ask it. */
    boolean awake;

    /** The first of its waiting jobs that can start, if any. */
    public abstract @Nullable Job nominee();

    /** Starts the job that it has just named. */
    public abstract void start(Job nominee);

    /** Hears that the units on duty or in order have changed. */
    public void restaffed() {}
}
