package dev.sojourn.report.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;

class CsvWriterTest {
    @Test
    void textNeverBecomesAFormula() throws IOException {
        String row = CsvWriter.row(Arrays.asList("=1+1", " @a", "a;=b", "x-y, \"z\"\nw", -1.5, Double.NaN, null, 7L));
        assertEquals(
                List.of("'=1+1", " '@a", "a;'=b", "x-y, \"z\"\nw", "-1.5", "", "", "7"),
                CSVParser.parse(row, CSVFormat.DEFAULT).getRecords().get(0).toList());
    }
}
