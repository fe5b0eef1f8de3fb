package dev.sojourn.experiment.internal.plan;

import dev.sojourn.experiment.internal.part.PartExtent;

/**
 * The parts of a run, in ticks. It does not depend on the precision or the threads. Each generation does as much as all
 * before it, in longer parts and in more of them, and with longer warm-ups, so that the bias from their starts falls faster
 * than the standard error.
 *
 * @param parts the parts in the first generation
 * @param length the length of each
 * @param row the length of a row in the first two generations; a power of two of them make a part
 * @param limit the ticks after which to stop
 * @param limitCountsWarmup whether warm-ups count towards the limit
 * @param replicated whether a tick is a replication, with its own streams
 * @param growing whether there are later generations; if not, parts stay alike
 */
public record Schedule(
        int parts,
        long length,
        long row,
        long warmup,
        long limit,
        boolean limitCountsWarmup,
        boolean replicated,
        boolean growing) {

    /** Hands out the parts in turn. */
    public final class Cursor {
        private int generation;
        private long within;
        private long index;
        /** The ticks handed out, without and with warm-ups. */
        private long measured;

        private long spent;

        public boolean hasNext() {
            return spent < limit;
        }

        /** Says whether the parts so far hold so many ticks, and are a good place to look at the result. */
        public boolean isAtLookAfter(long ticks) {
            return measured >= ticks && generation > 0 && within % Math.max(2, count() / 8) == 0;
        }

        private long count() {
            return growing ? (long) parts << (2 * generation / 5) : (long) parts << generation;
        }

        public PartExtent next() {
            long size = growing ? length << (generation - 2 * generation / 5) : length;
            long kept = row << Math.max(0, generation - 1);
            long warm = warmup == 0 || !growing ? warmup : Math.max(warmup + warmup * generation / 2, size / 128);
            long overhead = limitCountsWarmup ? warm : 0;
            long left = limit - spent - overhead;
            // The last part takes a remainder that would not be worth a warm-up of its own.
            long ticks = left - size <= 4 * overhead ? Math.max(1, left) : size;
            boolean whole = row == length;
            PartExtent stretch = new PartExtent(
                    replicated ? measured : index,
                    warm,
                    ticks,
                    whole && !replicated ? ticks : Math.min(size, kept),
                    whole ? Math.max(kept, size) : kept);
            index++;
            measured += ticks;
            spent += ticks + overhead;
            if (++within == count()) {
                generation++;
                within = 0;
            }
            return stretch;
        }
    }

    public Cursor start() {
        return new Cursor();
    }
}
