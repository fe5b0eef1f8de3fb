package dev.sojourn.experiment;

/** A measure over one step of a period, or one stretch of a terminating run. */
public record Slice(double from, double to, Estimate estimate) {}
