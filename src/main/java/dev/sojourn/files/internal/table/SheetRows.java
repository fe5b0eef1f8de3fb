package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an .xlsx workbook, read as a stream. */
final class SheetRows implements Rows {
    final String name;

    private final String file;
    private final ReadableWorkbook book;
    private final SheetText text;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private int hidden;

    private SheetRows(String file, ReadableWorkbook book, @Nullable String wanted) throws IOException {
        this.file = file;
        this.book = book;
        Sheet sheet = sheet(wanted);
        name = sheet.getName();
        text = new SheetText(book.isDate1904());
        rows = sheet.openStream().iterator();
    }

    /** The sheet is a name, a position from 1, or null for the first that is not hidden. */
    static SheetRows open(Path file, @Nullable String sheet) throws IOException {
        ReadableWorkbook book = null;
        try {
            book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
            return new SheetRows(file.toString(), book, sheet);
        } catch (IOException | RuntimeException e) {
            if (book != null) {
                book.close();
            }
            throw damaged(file.toString(), e);
        }
    }

    /** Says whether the file is a workbook, whatever its name, and refuses one that would unpack beyond the limits. */
    static boolean isWorkbook(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > Limits.DATA_BYTES) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (!Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4})) {
                return false;
            }
        }
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.stream().noneMatch(part -> part.getName().matches("(?i)/?xl/workbook\\d*\\.xml"))) {
                return false;
            }
            long left = Limits.DATA_BYTES;
            for (ZipEntry part : zip.stream().toList()) {
                // All but the sheets may be held in memory. The sizes that an archive states need not be true.
                long most = part.getName().matches("(?i).*(worksheets|media|pivotCache)/.*|.*calcChain.*")
                        ? left
                        : Math.min(left, Limits.WORKBOOK_TEXT);
                try (InputStream in = zip.getInputStream(part)) {
                    left -= in.skip(most);
                    if (in.read() >= 0) {
                        throw new InputError(
                                file.toString(),
                                "unpacked, the workbook is beyond the limit of " + (Limits.DATA_BYTES >> 20)
                                        + " MB in all, or of " + (Limits.WORKBOOK_TEXT >> 20) + " MB of text",
                                "Save the sheet as CSV, or copy the columns that you need.");
                    }
                }
            }
            return true;
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(file.toString(), e);
        }
    }

    private static InputError damaged(String file, Exception cause) {
        if (cause instanceof InputError known) {
            return known;
        }
        InputError error = new InputError(
                file,
                "the workbook is damaged, or of a kind that cannot be read",
                "Open it, and save it again as .xlsx or CSV.");
        error.initCause(cause);
        return error;
    }

    private Sheet sheet(@Nullable String wanted) {
        List<Sheet> all = book.getSheets().toList();
        List<Sheet> shown = all.stream()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        if (wanted == null) {
            return shown.isEmpty() ? all.get(0) : shown.get(0);
        }
        return Stream.of(
                        all.stream().filter(sheet -> sheet.getName().equalsIgnoreCase(wanted)),
                        all.stream()
                                .filter(sheet -> UserText.fold(sheet.getName()).equals(UserText.fold(wanted))),
                        shown.stream().filter(sheet -> wanted.equals(Integer.toString(shown.indexOf(sheet) + 1))))
                .flatMap(found -> found)
                .findFirst()
                .orElseThrow(() -> new InputError(
                        file, "there is no sheet " + UserText.quote(wanted), Spelling.suggest(wanted, names())));
    }

    List<String> names() {
        return book.getSheets()
                .map(sheet -> UserText.printable(sheet.getName()))
                .toList();
    }

    @Override
    public @Nullable Row next() {
        try {
            while (rows.hasNext()) {
                org.dhatim.fastexcel.reader.Row read = rows.next();
                Row row = new Row(read.getRowNum(), read.stream().map(text::of).toList());
                if (row.filled() > 0) {
                    hidden += read.isHidden() ? 1 : 0;
                    return row;
                }
            }
            return null;
        } catch (RuntimeException e) {
            throw damaged(file, e);
        }
    }

    @Override
    public List<String> warnings() {
        return hidden == 0
                ? List.of()
                : List.of(
                        file + ": " + hidden
                                + " rows are hidden, as by a filter, and were read like the others. To leave rows out, give 'where'.");
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
