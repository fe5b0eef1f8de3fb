package dev.sojourn.experiment.internal.checkpoint;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjLongConsumer;
import java.util.zip.CRC32;

/**
 * An append-only file of checked records, which one run holds at a time. docs/parallel.md gives the format. It uses
 * {@link RandomAccessFile}, because an interrupt would close a channel.
 */
final class RecordFile implements AutoCloseable {
    private static final byte[] MAGIC = "SOJOURN\u001a".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 1;
    private static final byte[] HEAD =
            ByteBuffer.allocate(12).put(MAGIC).putInt(VERSION).array();

    /** The length and its check before a record, and the check after it. */
    private static final int FRAME = 12;

    private static final long SYNC_NANOS = 1_000_000_000;

    /** Closing any descriptor of a file drops the process's lock on it, so this JVM must not open one twice. */
    private static final Set<Object> HELD = ConcurrentHashMap.newKeySet();

    private final Object identity;
    private final RandomAccessFile file;
    private long end;
    private long lastSync = System.nanoTime();

    /** The file is not one that can be used. The message completes "the checkpoint FILE ...". */
    static final class Unusable extends IOException {
        Unusable(String reason) {
            super(reason);
        }
    }

    private RecordFile(Object identity, RandomAccessFile file) {
        this.identity = identity;
        this.file = file;
    }

    /** Opens or creates the file, and locks it. */
    static synchronized RecordFile open(Path path) throws IOException {
        if (!Files.exists(path)) {
            new RandomAccessFile(path.toFile(), "rw").close();
        }
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
            throw new Unusable("is not a plain file");
        }
        Object identity = attributes.fileKey() == null ? path.toRealPath() : attributes.fileKey();
        if (!HELD.contains(identity)) {
            RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
            boolean locked = false;
            try {
                locked = file.getChannel().tryLock() != null;
            } finally {
                if (!locked) {
                    file.close();
                }
            }
            if (locked) {
                HELD.add(identity);
                return new RecordFile(identity, file);
            }
        }
        throw new Unusable("is in use by another run");
    }

    /** Checks the whole file without changing it, and passes on each record with its place. A torn tail is left out. */
    void scan(ObjLongConsumer<ByteBuffer> records) throws IOException {
        long size = file.length();
        byte[] head = bytes(0, (int) Math.min(size, HEAD.length));
        int differs = Arrays.mismatch(head, HEAD);
        if (differs == head.length) {
            return;
        }
        if (differs >= 0) {
            throw new Unusable(
                    differs < MAGIC.length || head.length < HEAD.length
                            ? "is not a checkpoint of Sojourn"
                            : "has format " + ByteBuffer.wrap(head).getInt(MAGIC.length)
                                    + ", which is damaged or needs a later release of Sojourn");
        }
        end = HEAD.length;
        while (size - end >= 8) {
            ByteBuffer frame = ByteBuffer.wrap(bytes(end, 8));
            int length = frame.getInt(0);
            if (length <= 0 || frame.getInt(4) != check(frame.array(), 4)) {
                if (isBlank(end, size)) {
                    return;
                }
                throw damaged(end);
            }
            if (end + FRAME + length > size) {
                return;
            }
            try {
                records.accept(read(end), end);
            } catch (BufferUnderflowException e) {
                throw damaged(end);
            }
            end += FRAME + (long) length;
        }
    }

    /** A power cut can leave a file longer than what was written, with zeros at its end. */
    private boolean isBlank(long from, long to) throws IOException {
        for (long at = from; at < to; at += 1 << 16) {
            byte[] piece = bytes(at, (int) Math.min(1 << 16, to - at));
            if (!Arrays.equals(piece, new byte[piece.length])) {
                return false;
            }
        }
        return true;
    }

    ByteBuffer read(long place) throws IOException {
        int length = ByteBuffer.wrap(bytes(place, 4)).getInt();
        if (length <= 0 || length > Math.min(file.length() - place, Integer.MAX_VALUE) - FRAME) {
            throw damaged(place);
        }
        ByteBuffer record = ByteBuffer.wrap(bytes(place + 8, length + 4));
        if (record.getInt(length) != check(record.array(), length)) {
            throw damaged(place);
        }
        return record.limit(length);
    }

    /** Adds a record in place of any torn tail, and returns its place. */
    long append(byte[] record) throws IOException {
        ByteBuffer out = ByteBuffer.allocate(FRAME + record.length).putInt(record.length);
        out.putInt(check(out.array(), 4)).put(record).putInt(check(record, record.length));
        file.setLength(end);
        file.seek(end);
        if (end == 0) {
            file.write(HEAD);
            end = HEAD.length;
        }
        file.write(out.array());
        long place = end;
        end += out.capacity();
        if (System.nanoTime() - lastSync > SYNC_NANOS) {
            file.getFD().sync();
            lastSync = System.nanoTime();
        }
        return place;
    }

    private byte[] bytes(long place, int length) throws IOException {
        byte[] bytes = new byte[length];
        file.seek(place);
        file.readFully(bytes);
        return bytes;
    }

    private static int check(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    private static Unusable damaged(long place) {
        return new Unusable("is damaged in the record at byte " + place);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            file.getFD().sync();
        } finally {
            HELD.remove(identity);
        }
    }
}
