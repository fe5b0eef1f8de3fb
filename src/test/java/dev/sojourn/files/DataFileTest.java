package dev.sojourn.files;

import static dev.sojourn.files.ModelFileTest.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Steps;
import dev.sojourn.files.internal.ModelText;
import dev.sojourn.files.internal.model.DataReader;
import dev.sojourn.files.internal.model.LawReader;
import dev.sojourn.files.internal.yaml.Document;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.files.internal.yaml.NodeTest;
import dev.sojourn.internal.Limits;
import dev.sojourn.random.Law;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFileTest {
    @TempDir
    Path folder;

    /** A tilde stands for a line end. */
    private DataFile file(String text) throws IOException {
        return DataFile.of(Files.writeString(folder.resolve("d.csv"), text.replace('~', '\n')));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,duration~1,1.5~2,1200~3,0.25",
                "id;duration~1;1,5~2;1.200~3;0,25~",
                "id\tDURATION \r\n1\t1,5\r\n2\t1 200\r\n3\t,25",
                "Calls, March~Exported,2024-03-01~~id,duration~1,1.5~,~2,\"1,200\"~~3,2.5e-1",
                "duration~1,5~1200~0,25",
                "Duration~duration~\"1,5\"~1200~\"0,25\"",
                "sep=;~id;duration;~1;1.5;~2;1200;~3;0.25;",
                "tags,duration~a;b,1.5~c;d,1200~e;f,0.25",
                "note,duration\r\"a\rb\",1.5\rnote,duration\rc,1200\rd,0.25",
                ",duration~0, 1.5 ~1,NA~2,1200~3,~4,0.25~Total,1201.75"
            })
    void everyWayOfSavingGivesTheSameValues(String text) throws IOException {
        for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
            Path path = folder.resolve("d.csv");
            Files.write(path, text.replace('~', '\n').replace("id", "n°").getBytes(Charset.forName(charset)));
            assertArrayEquals(
                    new double[] {1.5, 1200, 0.25},
                    DataFile.of(path).column("duration").read().values());
        }
    }

    @Test
    void aColumnNeedsNoNameWhenItIsTheOnlyOne() throws IOException {
        for (String text : List.of("3~4", "x~3~4", "Title~~who,x~ann,3~bob,4", "x~NA~3~4")) {
            assertArrayEquals(new double[] {3, 4}, file(text).read().values(), text);
        }
        assertArrayEquals(
                new double[] {3, 4}, file("1,3~2,4").column("2").read().values());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,x~1,2~2,abc | d.csv:3:2: 'abc' is not a number
            a,x~1,2~2,-1 | d.csv:3:2: '-1' is negative
            a,x~1,2,5~2,3,5 | d.csv:2:3: this row has more cells
            a,x,~1,2,5~2,3,5 | d.csv:2:3: this row has more cells
            a;x~1;2,5~2;3.5 | not in the same notation as '2,5' on line 2
            a;x~1;1.200~2;900 | decimal-point or decimal-comma
            a,x~1,"1,200"~2,900 | decimal-point or decimal-comma
            x~03:20~04:10 | minutes-seconds or hours-minutes
            x~01/02/2024 09:00~01/03/2024 09:00 | day-first or month-first
            x~00:03:20~12 | is a number, but the value before it is a duration
            x~2024-02-30 09:00 | not a number, a duration or a timestamp
            a,x~1,2~"b,3~4,5 | d.csv:3: a quote in this row is never closed
            x,x~1,2 | two columns
            a,xx~1,2 | Did you mean
            a,x | holds no values
            ~~ | empty
            """)
    void faultsAndAmbiguitiesNameTheirPlace(String text, String message) throws IOException {
        refused(message, file(text).column("x")::read);
    }

    @Test
    void whatIsLeftOutOrAssumedIsSaid() throws IOException {
        assertTrue(file("a,x~1,~2,5~3,n/a")
                .column("x")
                .read()
                .warnings()
                .get(0)
                .contains(":2: 'x' has no value in 2 rows"));
        assertTrue(file("a,x~b,5~Total,5").read().warnings().get(0).contains("summary"));
        assertTrue(file("x~0:00:05").read().warnings().get(0).contains("in seconds"));
        assertTrue(file("x~1.250~900").read().warnings().get(0).contains("three decimals"));
        assertTrue(file("x~1~5~3").instants().read().warnings().get(0).contains("sorted"));
        assertTrue(file("x~45363.375~45363.3765").read().warnings().get(0).contains("look like dates"));
        refused("plain numbers", file("x~1").unit(TimeUnit.HOURS)::read);
        refused("several columns", file("a,b~1,2")::read);
    }

    @Test
    void durationsAreConvertedToTheModelsUnit() throws IOException {
        assertArrayEquals(
                new double[] {3.5, 1500, 1441, 3.5, 90, 0.125},
                file("x~00:03:30~25:00:00~1 days 00:01:00~PT3M30S~1h 30min~0:00:07.5")
                        .unit(TimeUnit.MINUTES)
                        .read()
                        .values());
        assertEquals(
                200, file("x~03:20").notation(Notation.MINUTES_SECONDS).read().values()[0]);
        assertEquals(
                12_000, file("x~03:20").notation(Notation.HOURS_MINUTES).read().values()[0]);
        assertEquals(2, file("x~120").scale(1.0 / 60).read().values()[0]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-02-29 23:59:00~2024-03-01 00:00:30.1", "2024-03-01T00:00:30.1~2024-02-29T23:59",
                        "29.02.2024 23:59~1.3.2024 0:00:30,1",
                "29/02/24 23:59~01/03/24 00:00:30.1", "2/29/2024 11:59 PM~3/1/2024 12:00:30.1 AM",
                        "29-Feb-2024 23:59~\"Mar 1, 2024 00:00:30.1\"",
                "2024-02-29T23:59:00Z~2024-02-29T20:30:30.1-03:30", "11:59 am~12:00:30.1 pm"
            })
    void timestampsBecomeGaps(String rows) throws IOException {
        assertArrayEquals(new double[] {90.1}, file("start~" + rows).read().values(), 1e-9);
    }

    @Test
    void aProfileDividesEachCountByTheTimeObserved() throws IOException {
        // Wednesday noon to Thursday evening: the morning is seen once and the afternoon twice.
        DataFile data = file("t~2024-03-06 13:00+09~2024-03-07 01:00+09~2024-03-07 12:00+09~2024-03-07 23:00+09")
                .unit(TimeUnit.HOURS);
        assertArrayEquals(new double[][] {{0, 1 / 12.0}, {12, 3 / 24.0}}, pairs(data.profile(24, 12)));
        assertArrayEquals(
                new double[] {0, 0, 1 / 24.0, 3 / 24.0, 0, 0, 0},
                Arrays.stream(pairs(data.profile(168, 24)))
                        .mapToDouble(step -> step[1])
                        .toArray());
        assertArrayEquals(new double[][] {{0, 1 / 24.0}, {24, 3 / 24.0}, {48, 0}}, pairs(data.profile(24)));
        assertThrows(IllegalArgumentException.class, () -> data.profile(24, 5));
        assertEquals(10, pairs(file("t~0.3").profile(0.1))[3][1]);
        assertTrue(file("t~1~25").profile(10, 5).warnings().get(0).contains("1 of the 3 periods"));
    }

    @Test
    void aModelFindsItsDataBesideItself() throws IOException {
        file("x~3~1~2~5~9");
        Path model = Files.writeString(folder.resolve("m.yaml"), """
                - {dist: empirical, file: d.csv, column: X, scale: 2}
                - {dist: trace, file: d.csv, instants: true}
                - {dist: fit, file: d.csv, family: exponential}
                - {file: d.csv, period: 10, step: 5}
                - {dist: trace, file: none.csv}
                """);
        Document document = ModelText.read(model).parse(Map.of());
        List<Node> items = document.root().items();
        assertEquals(8, LawReader.read(items.get(0)).mean(), 1e-12);
        assertEquals(
                Law.trace(1, 1, 2, 4).toString(), LawReader.read(items.get(1)).toString());
        assertEquals("exponential(mean 4.0)", LawReader.read(items.get(2)).toString());
        assertTrue(DataReader.isProfile(items.get(3)));
        assertArrayEquals(
                new double[][] {{0, 0.6}, {5, 0.4}}, pairs(new RateProfile(DataReader.profile(items.get(3)))));
        NodeTest.refused("m.yaml:5:23: there is no file", () -> LawReader.read(items.get(4)));
        assertEquals(List.of(folder.resolve("d.csv")), document.dataFiles());
        assertTrue(document.warnings().toString().contains("fitted {dist: exponential, mean: 4}"));
    }

    @Test
    void limitsStopTheReading() throws IOException {
        refused("more values than the limit", file("1~".repeat(Limits.DATA_ROWS + 1))::read);
        refused("d.csv:3: this row is longer", file("x~1~\"" + "2~".repeat(Limits.ROW_LENGTH))::read);
    }

    private static double[][] pairs(RateProfile profile) {
        Steps steps = profile.steps();
        double[][] pairs = new double[steps.count()][];
        Arrays.setAll(pairs, i -> new double[] {steps.time(i), steps.value(i)});
        return pairs;
    }
}
