package dev.sojourn.experiment.internal.part;

import java.io.Serializable;

/**
 * The share of the work that one part does, in ticks.
 *
 * @param index the number of its streams; replications take this and the following numbers
 * @param row the length of each row but perhaps the last
 * @param kept the length to which rows are merged once this part is in
 */
public record PartExtent(long index, long warmup, long length, long row, long kept) implements Serializable {}
