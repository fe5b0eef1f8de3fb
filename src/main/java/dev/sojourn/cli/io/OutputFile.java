package dev.sojourn.cli.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/**
 * A file that is written whole or not at all: the content goes to a draft beside it, which then takes its place. A
 * device or a pipe cannot be replaced, and is written directly.
 */
public final class OutputFile {
    /** Produces a file's text. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path path;

    private OutputFile(Path path) {
        this.path = path;
    }

    /**
     * Checks, before any work is done, that the path can be written and is none of the inputs. Leaves nothing behind.
     *
     * @throws IllegalArgumentException with the path and the cause
     */
    public static OutputFile of(Path path, Collection<Path> inputs) {
        OutputFile file = new OutputFile(path);
        try {
            file.check(inputs);
        } catch (IOException e) {
            throw new IllegalArgumentException(file.failure(e), e);
        }
        return file;
    }

    private void check(Collection<Path> inputs) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException("it is a folder. Name a file in it");
        }
        if (Files.exists(path)) {
            for (Path input : inputs) {
                if (Files.exists(input) && Files.isSameFile(path, input)) {
                    throw new IOException("it is an input of this run. Choose another name");
                }
            }
            if (!Files.isWritable(path)) {
                throw new AccessDeniedException(path.toString());
            }
        } else if (!Files.isDirectory(Objects.requireNonNull(target().getParent()))) {
            throw new IOException("there is no folder " + target().getParent() + ". Create it first");
        } else if (!Files.isSymbolicLink(path)) {
            Files.delete(Files.createFile(path));
        }
        if (!isStream()) {
            Files.delete(draft(target()));
        }
    }

    /** Warns if this file is to hold a report, but is named like a kind of file that a report is not. */
    public OutputFile asPage(Consumer<String> warn) {
        if (path.toString().matches("(?i).*\\.(pdf|docx?|xlsx?|pptx?|png|jpe?g|svg|csv|json|md)")) {
            warn.accept("--report writes an HTML page, whatever its name, so " + path.getFileName()
                    + " will not open as what it is called. End the name in .html;"
                    + " for a PDF, print the page from a browser, and for data, give --format csv or json.");
        }
        return this;
    }

    /** Writes the text as UTF-8. */
    public void write(String text) {
        write(out -> out.write(text));
    }

    /**
     * Writes the content as UTF-8. If that throws, an earlier file of this name stays as it was.
     *
     * @throws UncheckedIOException with the path and the cause
     */
    public void write(Content content) {
        try {
            if (isStream()) {
                fill(path, content);
            } else {
                replace(target(), content);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(failure(e), e);
        }
    }

    private static void replace(Path target, Content content) throws IOException {
        Path draft = draft(target);
        try {
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            fill(draft, content);
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void fill(Path file, Content content) throws IOException {
        try (Writer out =
                new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8))) {
            content.writeTo(out);
        }
    }

    private boolean isStream() {
        return Files.exists(path) && !Files.isRegularFile(path);
    }

    /** Follows links, so that a link stays one. */
    private Path target() throws IOException {
        return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    }

    private static Path draft(Path target) throws IOException {
        return Files.createFile(target.resolveSibling(
                ".sojourn-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp"));
    }

    private String failure(IOException e) {
        String why = e instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : e.getMessage();
        return "cannot write " + path + ": "
                + (e instanceof AccessDeniedException ? "permission is denied. Choose another place" : why) + ".";
    }
}
