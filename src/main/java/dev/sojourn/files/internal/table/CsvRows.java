package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Limits;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV text that hold something, one at a time, with their cells trimmed. */
final class CsvRows implements Rows {
    /** The parser reads this far ahead of the row that it returns, at most. */
    private static final int READ_AHEAD = 16_384;

    private final String file;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private int line = 1;
    private int length;

    /** A lenient reader accepts text that was cut off inside quotes. */
    CsvRows(String file, Reader text, char delimiter, boolean lenient) throws IOException {
        this.file = file;
        Reader bounded = new FilterReader(text) {
            @Override
            public int read(char[] buffer, int offset, int most) throws IOException {
                int read = super.read(buffer, offset, most);
                length += Math.max(0, read);
                if (length > Limits.ROW_LENGTH + READ_AHEAD) {
                    throw new InputError(
                            file,
                            line,
                            0,
                            "this row is longer than the limit of " + Limits.ROW_LENGTH + " characters",
                            "Look for a missing closing quote, and put one value in each row.");
                }
                return read;
            }
        };
        parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .setLenientEof(lenient)
                .get()
                .parse(bounded);
        records = parser.iterator();
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            while (records.hasNext()) {
                String[] cells = records.next().values();
                boolean blank = true;
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = UserText.strip(cells[i]);
                    blank &= cells[i].isEmpty();
                }
                Row row = new Row(line, Arrays.asList(cells));
                line = (int) parser.getCurrentLineNumber() + 1;
                length = 0;
                if (!blank) {
                    return row;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new InputError(file, line, 0, "a quote in this row is never closed", "Close or remove it.");
            }
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
