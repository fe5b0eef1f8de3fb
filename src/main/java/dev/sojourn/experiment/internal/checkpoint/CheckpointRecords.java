package dev.sojourn.experiment.internal.checkpoint;

import dev.sojourn.engine.internal.count.EventCounts;
import dev.sojourn.experiment.internal.part.PartOutcome;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** The kinds of record in a checkpoint of format 1. Their layout never changes: see docs/parallel.md. */
final class CheckpointRecords {
    static final byte OWNER = 'M';
    static final byte PART = 'P';
    static final byte COUNTS = 'C';

    /** A source's kind is stored as its place here. */
    private static final List<EventCounts.Kind> KINDS = List.of(
            EventCounts.Kind.VARIATE,
            EventCounts.Kind.CLOCK,
            EventCounts.Kind.MEMORYLESS,
            EventCounts.Kind.TIMER,
            EventCounts.Kind.CHOICE);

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
        return new PartOutcome(rows, events, time, random, true, null, "", List.of());
    }

    /** The record of a part's counts. */
    static byte[] of(String key, List<EventCounts> arms) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.write(COUNTS);
            out.write(HexFormat.of().parseHex(key));
            out.writeInt(arms.size());
            for (EventCounts arm : arms) {
                out.writeInt(arm.sources().size());
                for (EventCounts.Source source : arm.sources()) {
                    byte[] name = source.name().getBytes(StandardCharsets.UTF_8);
                    out.writeInt(name.length);
                    out.write(name);
                    out.write(KINDS.indexOf(source.kind()));
                    out.writeInt(source.counts().length);
                    for (double count : source.counts()) {
                        out.writeDouble(count);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Reads a whole record of counts. */
    static List<EventCounts> counts(ByteBuffer in) {
        List<EventCounts> arms = new ArrayList<>();
        for (int arm = in.position(1 + Digest.BYTES).getInt(); arm > 0; arm--) {
            List<EventCounts.Source> sources = new ArrayList<>();
            for (int source = in.getInt(); source > 0; source--) {
                byte[] name = new byte[in.getInt()];
                EventCounts.Kind kind = KINDS.get(in.get(name).get());
                double[] counts = new double[in.getInt()];
                Arrays.setAll(counts, i -> in.getDouble());
                sources.add(new EventCounts.Source(new String(name, StandardCharsets.UTF_8), kind, counts));
            }
            arms.add(new EventCounts(sources));
        }
        return arms;
    }

    static String digest(ByteBuffer in) {
        byte[] bytes = new byte[Digest.BYTES];
        in.get(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
