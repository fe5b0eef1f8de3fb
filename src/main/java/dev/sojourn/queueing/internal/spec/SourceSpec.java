package dev.sojourn.queueing.internal.spec;

import java.io.Serializable;

/** A source. */
public record SourceSpec(RouteSpec to, ArrivalProcess arrivals) implements Serializable {}
