package dev.sojourn.experiment;

/**
 * How far an experiment has come.
 *
 * @param fraction a guess at the share of the work that is done, from 0 to 1; it can fall
 */
public record Progress(long events, double seconds, double fraction) {}
