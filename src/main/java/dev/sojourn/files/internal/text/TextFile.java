package dev.sojourn.files.internal.text;

import dev.sojourn.internal.Limits;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Decodes text as people save it: UTF-8, UTF-16 or UTF-32 with or without a mark, or Windows-1252. */
public final class TextFile {
    private static final int HEAD = 512;

    private TextFile() {}

    /** Bytes that can be read more than once. */
    private interface Bytes {
        InputStream open() throws IOException;
    }

    /** The whole text of a model file, which may be a pipe. A code page is only a guess, so it is warned of. */
    public static String read(Path file, Consumer<String> warn) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Limits.MODEL_BYTES + 1);
            if (bytes.length > Limits.MODEL_BYTES) {
                throw tooLarge(file.toString(), Limits.MODEL_BYTES);
            }
            StringWriter text = new StringWriter(bytes.length);
            Charset charset = charset(file, () -> new ByteArrayInputStream(bytes));
            if (!charset.name().startsWith("UTF")) {
                warn.accept(
                        file
                                + ": the file is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.");
            }
            try (Reader reader = reader(new ByteArrayInputStream(bytes), charset)) {
                reader.transferTo(text);
            }
            return text.toString();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Opens a data file without holding it in memory. */
    public static BufferedReader open(Path file) throws IOException {
        if (Files.size(file) > Limits.DATA_BYTES) {
            throw tooLarge(file.toString(), Limits.DATA_BYTES);
        }
        if (!Files.isRegularFile(file)) {
            throw new IOException("it is not an ordinary file");
        }
        Charset charset = charset(file, () -> Files.newInputStream(file));
        return reader(Files.newInputStream(file), charset);
    }

    private static BufferedReader reader(InputStream in, Charset charset) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset));
        do {
            reader.mark(1);
        } while (reader.read() == 0xfeff);
        reader.reset();
        return reader;
    }

    private static Charset charset(Path file, Bytes bytes) throws IOException {
        String head;
        try (InputStream in = bytes.open()) {
            head = new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
        }
        if (head.startsWith("PK\3\4") || head.startsWith("\320\317\21\340") || head.startsWith("\37\213")) {
            throw new InputError(
                    file.toString(),
                    "this is an archive or a workbook, not text",
                    "Unpack an archive. Data may be in an .xlsx workbook without a password; save any other kind as that, or as CSV.");
        }
        if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\0", 1)) {
            return Charset.forName("UTF-32LE");
        }
        if (head.startsWith("\0\0\376\377") || head.startsWith("\0\0\0")) {
            return Charset.forName("UTF-32BE");
        }
        if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > head.length() / 8) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        try (Reader strict = new InputStreamReader(bytes.open(), StandardCharsets.UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException e) {
            return head.startsWith("\357\273\277") ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
        }
    }

    public static InputError tooLarge(String file, int limit) {
        return new InputError(
                file,
                "the file is larger than the limit of " + (limit >> 20) + " MB",
                "Check that it is the right file.");
    }

    public static InputError unreadable(Path file, IOException e) {
        String name = file.toString();
        if (e instanceof NoSuchFileException) {
            return new InputError(name, "there is no such file", "Check the name and the folder.");
        }
        if (Files.isDirectory(file)) {
            return new InputError(name, "this is a folder", "Name a file in it.");
        }
        String why = e instanceof AccessDeniedException ? "permission is denied" : e.getMessage();
        return new InputError(name, "the file cannot be read: " + why, "Check the file and its permissions.");
    }
}
