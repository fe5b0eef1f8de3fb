package dev.sojourn.experiment.internal.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.sojourn.engine.Model;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles a user's program in several versions. The changes show in no short path. */
class FingerprintTest {
    private static final String PROGRAM = """
            import dev.sojourn.engine.*;
            import java.util.*;
            public class Program {
                static final int[] TABLE = {1, 2000};
                static class Node { Set<Node> links = new HashSet<>(); int weight; }
                record Rule(int limit) { boolean holds(int n) { return n > limit + 3000; } }
                enum Mode { ONE { int cost() { return 4000; } }; abstract int cost(); }
                static double helper(int n) {
                    switch (n) { case 1: return 1; case 2: return 4; case 3: return 9; default: }
                    switch (n) { case 100: return 1; case 90000: return 5000.5; default: return TABLE[1]; }
                }
                public static Model model() {
                    Rule rule = new Rule(6000);
                    Mode mode = Mode.ONE;
                    List<Node> nodes = new ArrayList<>();
                    for (int i = 0; i < 40; i++) { nodes.add(new Node()); nodes.get(i).weight = 7000 + i; }
                    nodes.forEach(node -> node.links.addAll(nodes));
                    return sim -> sim.afterEvent(clock -> {
                        if (clock.equals("rare") && rule.holds(nodes.size() + mode.cost() + 8000)) { helper(1); }
                    });
                }
                public static void main(String[] args) { System.out.println("precision " + args.length + 0.01); }
            }
            """;

    @TempDir
    static Path folder;

    private static String fingerprint(String source) throws Exception {
        Path place = Files.createTempDirectory(folder, "version");
        Path file = Files.writeString(place.resolve("Program.java"), source);
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                Path.of(Model.class
                                                .getProtectionDomain()
                                                .getCodeSource()
                                                .getLocation()
                                                .toURI())
                                        .toString(),
                                file.toString()));
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {place.toUri().toURL()}, Model.class.getClassLoader())) {
            return Fingerprint.of(loader.loadClass("Program").getMethod("model").invoke(null));
        }
    }

    @Test
    void whatTheModelReachesCountsAndTheRestDoesNot() throws Exception {
        String original = fingerprint(PROGRAM);
        assertEquals(original, fingerprint(PROGRAM.replace("0.01", "0.001")));
        assertEquals(
                original,
                fingerprint(PROGRAM.replace(
                        "static class Node", "\nRunnable r = () -> \"x\".length();\nstatic class Node")));
        for (String piece : List.of("2000", "3000", "4000", "5000", "6000", "7000", "8000")) {
            assertNotEquals(original, fingerprint(PROGRAM.replace(piece, piece.replace("000", "001"))), piece);
        }
        assertNotEquals(original, fingerprint(PROGRAM.replace("\"rare\"", "\"rarer\"")));
        assertNotEquals(original, fingerprint(PROGRAM.replace("case 90000", "case 90001")));
        assertNotEquals(original, fingerprint(PROGRAM.replace("n > limit", "n >= limit")));
    }

    @Test
    void aClassFromALaterJdkIsRead() throws Exception {
        byte[] bytes;
        try (InputStream in = FingerprintTest.class.getResourceAsStream("FingerprintTest.class")) {
            bytes = in.readAllBytes();
        }
        byte[] later = bytes.clone();
        later[7] = 120;
        assertEquals(
                MethodDigest.read(bytes).methods().stream()
                        .map(MethodDigest::hex)
                        .toList(),
                MethodDigest.read(later).methods().stream()
                        .map(MethodDigest::hex)
                        .toList());
    }
}
