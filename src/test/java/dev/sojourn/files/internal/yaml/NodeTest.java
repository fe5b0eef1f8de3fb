package dev.sojourn.files.internal.yaml;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.files.internal.ModelText;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class NodeTest {
    @TempDir
    Path folder;

    public static Node parse(String text) {
        return Document.of("m.yaml", Path.of(""), text, Map.of()).root();
    }

    public static void refused(String expected, Runnable reading) {
        String message = assertThrows(InputError.class, reading::run).getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void everyEncodingAndLineEndReadsAlike() throws IOException {
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252")) {
            for (String mark : charset.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
                for (String end : List.of("\n", "\r\n", "\r")) {
                    String text = mark + "Name :\tCafé €\t" + end + "\t" + end + "WHEN_FULL:\u00a0Block " + end;
                    Path file = Files.write(folder.resolve("m.yaml"), text.getBytes(Charset.forName(charset)));
                    ModelText read = ModelText.read(file);
                    Document document = read.parse(Map.of());
                    assertEquals(
                            charset.startsWith("UTF") ? 0 : 1, read.warnings().size());
                    Fields fields = document.root().fields("name", "when-full");
                    assertEquals("Café €", fields.required("name").text());
                    assertEquals("block", fields.required("when-full").keyword("drop", "block"));
                    assertEquals(3, fields.required("when-full").line());
                }
            }
        }
    }

    @Test
    void faultsNameTheirPlaceAndRemedy() {
        refused("m.yaml:2:1: unknown key 'servrs'. Did you mean 'servers'?", () -> parse("a: 1\nservrs: 2")
                .fields("a", "servers"));
        refused("2:1: 'a' is given twice", () -> parse("a: 1\na: 2"));
        refused("2:1: 'a' is given twice", () -> parse("a: 1\nA: 2").fields("a"));
        refused("space after the colon", () -> parse("{mean:2}").fields("mean"));
        refused("2:1: this line is indented with a tab", () -> parse("a:\n\tb: 1"));
        refused("starts on line 1", () -> parse("a: [1, 2\nb: 3"));
        refused("3:1: a second document", () -> parse("a: 1\n---\nb: 1"));
        refused("control character", () -> parse("a: \"\\e[1m\""));
        refused("empty", () -> parse("# nothing"));
        refused("no such file", () -> ModelText.read(folder.resolve("none")).parse(Map.of()));
        refused("folder", () -> ModelText.read(folder).parse(Map.of()));
        refused(
                "1:5: x must be a positive",
                () -> parse("[1, 0]").items().get(1).build(() -> Checks.positive("x", 0)));
    }

    @Test
    void numbersAreReadAsWrittenOrRefusedWhenAmbiguous() {
        assertArrayEquals(
                new double[] {0.5, 1e6, 0.25, 0.8, 1000},
                parse("[.5, 1e6, 1/4, 80%, 1_000]").numbers());
        assertArrayEquals(new double[] {1, 2, 3}, parse("[1,2,3]").numbers());
        assertEquals(1_000_000, parse("1e6").integer());
        assertEquals(Long.MAX_VALUE, parse("9223372036854775807").whole());
        assertEquals(0.125, parse("0,125").number());
        assertEquals(2.5, parse("{a: 2,5, b: 1}").fields("a", "b").required("a").number());
        refused("Write 1500 or 1.500", () -> parse("1,500").number());
        refused("one number or two", () -> parse("[0,5, 0,5]"));
        refused("whole number", () -> parse("2.5").whole());
        for (String bad : List.of(".nan", "1e999", "1/0", "2f", "0x10")) {
            refused("number", () -> parse(bad).number());
        }
    }

    @Test
    void parametersCanBeOverridden() {
        String text = "parameters: {n: 3, idle: 1}\nx: $n";
        Document document = Document.of("m", folder, text, Map.of("n", "7"));
        assertEquals(7, document.root().find("x").orElseThrow().integer());
        assertTrue(document.uses("n"));
        assertFalse(document.uses("idle"));
        refused("Did you mean 'idle'", () -> Document.of("m", folder, text, Map.of("idel", "7")));
        refused("no parameter 'n'", () -> parse("$n").number());
    }

    @Test
    void aliasesMergesAndJsonWork() {
        Node b = parse("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}").named().get("b");
        assertEquals(1, b.named().get("x").number());
        assertEquals(3, b.named().get("y").number());
        assertEquals(2, parse("\t{\n\t\"a\":[1,2]\n}").named().get("a").items().size());
    }

    @Test
    void limitsStopTheReading() {
        refused("nested deeper", () -> parse("[".repeat(100_000)));
        refused("no finished anchor", () -> parse("&a [*a]"));
        refused("more aliases", () -> parse("- &a 1\n" + "- *a\n".repeat(Limits.ALIASES + 1)));
        refused("longer than", () -> parse("x".repeat(Limits.VALUE_LENGTH + 1)));
        refused("4 MB", () -> parse("#".repeat(Limits.MODEL_BYTES + 1)));
        StringBuilder doubling = new StringBuilder("- &a0 [1, 1]\n");
        for (int i = 1; i < 40; i++) {
            doubling.append("- &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
        }
        refused("more values", () -> parse(doubling.toString()));
    }
}
