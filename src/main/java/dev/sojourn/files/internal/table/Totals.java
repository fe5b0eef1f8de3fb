package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.UserText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Keeps the rows of totals that reports add to a table out of its data. */
final class Totals {
    private static final Set<String> SURE = Set.of("total", "totals", "grandtotal", "subtotal");

    /** These might also be the name of a kind of row. */
    private static final Set<String> LIKELY = Set.of("sum", "average", "mean");

    /** A footer has no more rows than this. */
    private static final int FOOTER = 7;

    private final boolean amongCounts;
    private final Consumer<Row> data;

    /** Rows that are a footer unless ordinary rows follow. */
    private final List<Row> held = new ArrayList<>();

    /** Whether a row such as "Total hip" has turned out to be an ordinary one. */
    private boolean ordinary;

    private int dropped;
    private int firstLine;

    /** Among counts, a total may be named in any cell. */
    Totals(boolean amongCounts, Consumer<Row> data) {
        this.amongCounts = amongCounts;
        this.data = data;
    }

    private static String word(String cell) {
        return cell.length() > 40 ? "" : UserText.fold(cell).replace(":", "");
    }

    static boolean isLabel(String cell) {
        return SURE.contains(word(cell)) || LIKELY.contains(word(cell));
    }

    void add(Row row) {
        String first = row.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .map(Totals::word)
                .orElse("");
        if (SURE.contains(first) || (amongCounts && row.cells().stream().anyMatch(Totals::isLabel))) {
            drop(row);
        } else if (held.size() < FOOTER
                && (LIKELY.contains(first)
                        || (!ordinary && (first.startsWith("total") || first.startsWith("grandtotal"))))) {
            held.add(row);
        } else {
            ordinary |= !held.isEmpty();
            held.forEach(data);
            held.clear();
            data.accept(row);
        }
    }

    private void drop(Row row) {
        firstLine = dropped++ == 0 ? row.line() : Math.min(firstLine, row.line());
    }

    /** Ends the table, and says which rows were left out, to follow the file's name. */
    Optional<String> end() {
        held.forEach(this::drop);
        return dropped == 0
                ? Optional.empty()
                : Optional.of(":" + firstLine
                        + (dropped == 1
                                ? ": this row looks like a summary and was left out."
                                : ": this row and " + (dropped - 1) + " more look like summaries, and were left out."));
    }
}
