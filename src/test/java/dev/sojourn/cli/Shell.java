package dev.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.cli.io.Terminal;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** What a command printed, and its exit code. */
record Shell(int exit, String out, String err) {
    /** Runs a command in this JVM. The line is split at spaces, and the other arguments are added as they are. */
    static Shell run(String line, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(words(line, more), new Terminal(out, err, false));
        return new Shell(exit, out.toString(), err.toString());
    }

    static List<String> words(String line, Object... more) {
        return Stream.concat(Stream.of(line.split(" ")), Stream.of(more).map(Object::toString))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** The output without the wall-clock time, which is all that may differ between runs. */
    String timeless() {
        return out.replaceAll("\"seconds\":[^,]*,|in \\S+ s \\(", "");
    }

    /** Standard output, read by a parser other than the one that wrote it. */
    Map<?, ?> json() {
        return parse(out);
    }

    static Map<?, ?> parse(String json) {
        return (Map<?, ?>)
                new Load(LoadSettings.builder().setCodePointLimit(1 << 28).build()).loadFromString(json);
    }

    Map<?, ?> measure(String name) {
        return ((List<?>) json().get("measures"))
                .stream()
                        .map(Map.class::cast)
                        .filter(m -> m.get("name").equals(name))
                        .findFirst()
                        .orElseThrow();
    }

    static double number(Map<?, ?> tree, String key) {
        return ((Number) tree.get(key)).doubleValue();
    }

    Shell expect(int code) {
        assertEquals(code, exit, err);
        return this;
    }

    /** Expects bad input: one line of complaint with these parts, and no result. */
    void refused(String... parts) {
        expect(2);
        assertEquals("", out);
        List<String> lines =
                err.lines().filter(line -> !line.startsWith("warning: ")).toList();
        assertEquals(1, lines.size(), err);
        for (String part : parts) {
            assertTrue(lines.get(0).startsWith("error: ") && lines.get(0).contains(part), err);
        }
    }
}
