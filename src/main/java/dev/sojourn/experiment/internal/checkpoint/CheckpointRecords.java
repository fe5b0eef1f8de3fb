package dev.sojourn.experiment.internal.checkpoint;

import dev.sojourn.experiment.internal.part.PartOutcome;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** The two kinds of record in a checkpoint of format 1. Their layout never changes: see docs/parallel.md. */
final class CheckpointRecords {
    static final byte OWNER = 'M';
    static final byte PART = 'P';

    private CheckpointRecords() {}

    /** Whose checkpoint it is, as one release sees it. The last three are digests. */
    record Owner(long seed, String name, String release, String description, String path) {}

    static byte[] of(Owner owner) {
        byte[] name = owner.name().getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(1 + Long.BYTES + 3 * Digest.BYTES + name.length)
                .put(OWNER)
                .putLong(owner.seed())
                .put(HexFormat.of().parseHex(owner.release() + owner.description() + owner.path()))
                .put(name)
                .array();
    }

    /** Reads on after the kind. */
    static Owner owner(ByteBuffer in) {
        long seed = in.getLong();
        String release = digest(in);
        String description = digest(in);
        String path = digest(in);
        return new Owner(seed, StandardCharsets.UTF_8.decode(in).toString(), release, description, path);
    }

    static byte[] of(String key, PartOutcome outcome) {
        double[][] rows = outcome.rows();
        int width = rows.length == 0 ? 0 : rows[0].length;
        ByteBuffer out = ByteBuffer.allocate(1 + Digest.BYTES + 25 + Double.BYTES * rows.length * width)
                .put(PART)
                .put(HexFormat.of().parseHex(key))
                .putLong(outcome.events())
                .putDouble(outcome.time())
                .put((byte) (outcome.random() ? 1 : 0))
                .putInt(rows.length)
                .putInt(width);
        for (double[] row : rows) {
            Arrays.stream(row).forEach(value -> out.putLong(Double.doubleToLongBits(value)));
        }
        return out.array();
    }

    /** Reads a whole record of a part. */
    static PartOutcome outcome(ByteBuffer in) {
        long events = in.position(1 + Digest.BYTES).getLong();
        double time = in.getDouble();
        boolean random = in.get() != 0;
        double[][] rows = new double[in.getInt()][in.getInt()];
        DoubleBuffer values = in.asDoubleBuffer();
        Arrays.stream(rows).forEach(values::get);
        return new PartOutcome(rows, events, time, random, true, null, "");
    }

    static String digest(ByteBuffer in) {
        byte[] bytes = new byte[Digest.BYTES];
        in.get(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
