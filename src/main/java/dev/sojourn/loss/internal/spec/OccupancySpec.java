package dev.sojourn.loss.internal.spec;

import java.io.Serializable;

/** A measure of a link's occupancy over time: a quantile, or else the share of time above a number. */
public record OccupancySpec(String name, String link, boolean isQuantile, double argument) implements Serializable {}
