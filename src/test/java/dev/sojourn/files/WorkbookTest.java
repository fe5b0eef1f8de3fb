package dev.sojourn.files;

import static dev.sojourn.files.ModelFileTest.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.internal.Limits;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
    @TempDir
    Path folder;

    /** A sheet of notes, and then one of calls with a title, in which a column's three values have a format. */
    private DataFile book(String format, double... values) throws IOException {
        Path path = folder.resolve("calls.xlsx");
        try (OutputStream out = Files.newOutputStream(path)) {
            Workbook book = new Workbook(out, "test", "1.0");
            book.newWorksheet("Notes").value(0, 0, "Exported in March");
            Worksheet calls = book.newWorksheet("All calls");
            calls.value(0, 0, "Calls");
            List<String> headings = List.of("Date", "X", "Answered", "Note");
            IntStream.range(0, headings.size()).forEach(c -> calls.value(2, c, headings.get(c)));
            for (int i = 0; i < values.length; i++) {
                calls.value(3 + i, 0, LocalDate.of(2024, 1, 2 + i));
                calls.style(3 + i, 0).format("dd/mm/yyyy").set();
                calls.value(3 + i, 1, values[i]);
                calls.style(3 + i, 1).format(format).set();
                calls.value(3 + i, 2, i > 0);
            }
            book.finish();
        }
        return DataFile.of(path).sheet("all calls").column("x");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mm:ss",
                "h:mm",
                "hh:mm:ss",
                "[h]:mm:ss",
                "[mm]:ss",
                "mm:ss.0",
                "h:mm:ss AM/PM",
                "[$-F400]h:mm:ss\\ AM/PM",
                "d \"days\" h:mm"
            })
    void aDurationIsItsLengthHoweverItIsShown(String format) throws IOException {
        DataFile book = book(format, 200.5 / 86_400, 3700 / 86_400.0, 5 / 86_400.0);
        assertArrayEquals(
                new double[] {200.5, 3700, 5},
                book.unit(TimeUnit.SECONDS).read().values(),
                1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"General", "0.00", "#,##0.000", "0 \"days\"", "0.00E+00", "[Red]0.0;\\-0.0"})
    void aNumberStaysANumber(String format) throws IOException {
        DataColumn column = book(format, 1.234, 1200, 1e-7).read();
        assertArrayEquals(new double[] {1.234, 1200, 1e-7}, column.values());
        assertEquals(List.of(), column.warnings());
    }

    @Test
    void datesTimesAndFiltersWorkAsInText() throws IOException {
        DataFile split = book("h:mm", 0.375, 0.5, 0.25).unit(TimeUnit.HOURS).column("date", "x");
        assertArrayEquals(new double[] {0, 27, 45}, split.arrivals().times(), 1e-9);
        assertArrayEquals(
                new double[] {0, 18},
                split.sheet("2").where("answered", "true").arrivals().times(),
                1e-9);
        assertArrayEquals(
                new double[] {0}, split.where("date", "3 Jan 2024").arrivals().times());
        DataFile whole = book("m/d/yy h:mm", 45_293.375, 45_294, 45_294.5).unit(TimeUnit.HOURS);
        assertArrayEquals(new double[] {15, 12}, whole.read().values(), 1e-9);
        assertArrayEquals(
                new double[] {2400, 12},
                book("[h]:mm", 100, 0.5).unit(TimeUnit.HOURS).read().values(),
                1e-9);
    }

    @Test
    void faultsNameTheirCause() throws IOException {
        DataFile book = book("0", 1, -2);
        Path path = folder.resolve("calls.xlsx");
        refused("calls.xlsx:5:2: '-2' is negative", book::read);
        refused("Did you mean 'Notes'", book.sheet("note")::read);
        refused("no column 'x' in the sheet 'Notes'", DataFile.of(path).column("x")::read);
        byte[] whole = Files.readAllBytes(path);
        Files.write(path, Arrays.copyOf(whole, whole.length / 2));
        refused("damaged", book::read);
    }

    @Test
    void aWorkbookThatUnpacksBeyondTheLimitIsRefusedBeforeItIsParsed() throws IOException {
        Path path = folder.resolve("large.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(path))) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            for (int megabyte = 0; megabyte <= Limits.WORKBOOK_TEXT >> 20; megabyte++) {
                zip.write(new byte[1 << 20]);
            }
        }
        refused("beyond the limit", DataFile.of(path)::read);
    }
}
