package dev.sojourn.cli.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    private List<Path> listing() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    @Test
    void aFileIsWrittenWholeOrNotAtAll() throws IOException {
        Path path = folder.resolve("out.html");
        OutputFile file = OutputFile.of(path, List.of());
        assertEquals(List.of(), listing());
        file.write("old é");
        assertThrows(
                UncheckedIOException.class,
                () -> file.write(out -> {
                    out.write("half");
                    out.flush();
                    throw new IOException("the disk is full");
                }));
        assertEquals("old é", Files.readString(path));
        file.write("new");
        assertEquals("new", Files.readString(path));
        assertEquals(List.of(path), listing());
    }

    @Test
    void aBadPathIsRefusedAtOnce() throws IOException {
        Path model = Files.writeString(folder.resolve("m.yaml"), "kept");
        Map.of(
                        folder,
                        "is a folder",
                        folder.resolve("no/out"),
                        "no folder",
                        folder.resolve("./m.yaml"),
                        "an input",
                        folder.resolve("x".repeat(300)),
                        "cannot write")
                .forEach((path, cause) -> assertTrue(
                        assertThrows(IllegalArgumentException.class, () -> OutputFile.of(path, List.of(model)))
                                .getMessage()
                                .contains(cause)));
        assertEquals("kept", Files.readString(model));
    }
}
