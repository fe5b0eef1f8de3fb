package dev.sojourn.files.internal.model;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.files.internal.ModelText;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.yaml.Document;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.random.Law;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damages good files at random. A reader must return something sound or throw an {@link InputError}. */
class ReaderFuzzTest {
    private static final String[] PIECES = {
        ",",
        ";",
        ":",
        "\t",
        "\n",
        "\r",
        " ",
        "\"",
        "'",
        "[",
        "]",
        "{",
        "}",
        "-",
        ".",
        "0",
        "9",
        "e9",
        "e-300",
        "e300",
        "&a ",
        "*a",
        "<<: ",
        "$",
        "#",
        "!",
        "%",
        "|",
        "? ",
        "\\",
        "\\U",
        "---\n",
        "\0",
        "é",
        "\ud83d\ude00",
        "\ufeff",
        "/",
        "99999999999999999999"
    };

    @TempDir
    Path folder;

    private final Random random = new Random(1);

    private Path damaged(String text) throws IOException {
        StringBuilder edited = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(edited.length());
            edited.replace(
                    at, at + random.nextInt(3), random.nextInt(4) == 0 ? "" : PIECES[random.nextInt(PIECES.length)]);
        }
        byte[] bytes =
                edited.toString().getBytes(random.nextInt(8) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        if (random.nextInt(8) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return Files.write(folder.resolve("damaged"), bytes);
    }

    private void fuzz(List<String> seeds, int rounds, Function<Path, Law> reader) throws IOException {
        int accepted = 0;
        for (int i = 0; i < rounds; i++) {
            Path file = damaged(seeds.get(i % seeds.size()));
            try {
                double mean = reader.apply(file).mean();
                assertTrue(mean >= 0 && Double.isFinite(mean), "mean " + mean);
                accepted++;
            } catch (InputError e) {
                assertTrue(e.getMessage().startsWith(folder.toString()), e.getMessage());
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(new String(Files.readAllBytes(file), StandardCharsets.UTF_8), e);
            }
        }
        assertTrue(accepted > rounds / 100 && accepted < rounds, accepted + " accepted");
    }

    @Test
    void laws() throws IOException {
        List<String> seeds = List.of(
                "parameters: {m: 2}\nlaw:\n  dist: gamma\n  mean: $m\n  scv: &a 0.5\n",
                "{\"law\": {\"dist\": \"weibull\", \"shape\": 2.5, \"scale\": 1.25}}",
                "law: {dist: phase-type, initial: [0.5, 0.5], rates: [[-2, 1], [0.5, -3]]}",
                "law: {dist: mmpp, rates: [10, 2.5], switching: [[0, 1.5], [2.5, 0]]}",
                "a: &a {mean: 1.5}\nlaw: {<<: *a, dist: normal, sd: 2.5}");
        fuzz(seeds, 5000, file -> {
            Node root = ModelText.read(file).parse(Map.of()).root();
            return LawReader.read(root.find("law").orElse(root));
        });
    }

    @Test
    void data() throws IOException {
        List<String> seeds = List.of(
                "Calls\nid,x\n1,2.5\n2,\"1,300.5\"\n3,7\n4,0.5\n5,11\n6,3\n",
                "x;who\n00:03:20;a\n0:00:07,5;b\n1h 5m;c\n0:10:00;d\n0:02:00;e\n0:01:10;f\n",
                "x\n13/01/2024 09:00\n2024-01-13T09:05:10\n13 Jan 2024 9:07 am\n14.1.24\n15.1.24\n17.1.24\n");
        Node law = Document.of(folder + "/m", folder, "{dist: fit, file: damaged, column: x}", Map.of())
                .root();
        fuzz(seeds, 2000, file -> LawReader.read(law));
    }
}
