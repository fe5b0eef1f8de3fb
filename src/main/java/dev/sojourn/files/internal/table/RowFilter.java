package dev.sojourn.files.internal.table;

import dev.sojourn.files.Notation;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Spelling;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Picks rows by what some of their cells hold, for {@code where} and {@code censored}. */
final class RowFilter {
    /** The values of a column that a message may offer. */
    private static final int LISTED = 50;

    /** One of some values in one column. Letter case and spacing do not matter, nor how a number or a date is spelt. */
    private final class Condition {
        final int index;
        final List<String> wanted;
        final List<@Nullable Cell> cells = new ArrayList<>();
        final Set<String> unmet;
        final Set<String> seen = new LinkedHashSet<>();
        final boolean monthFirst;

        Condition(int index, List<String> wanted, Set<Notation> notations) throws IOException {
            this.index = index;
            this.wanted = wanted.stream().map(RowFilter::plain).toList();
            wanted.forEach(value -> cells.add(Cell.parse(UserText.strip(value))));
            unmet = new LinkedHashSet<>(this.wanted);
            monthFirst =
                    cells.stream().anyMatch(cell -> cell != null && cell.kind().isDated())
                            && isMonthFirst(index, notations);
        }

        boolean holds(Row row) {
            String text = row.cell(index);
            if (seen.size() < LISTED && !text.isEmpty()) {
                seen.add(UserText.printable(text));
            }
            String plain = plain(text);
            for (int i = 0; i < wanted.size(); i++) {
                Cell value = cells.get(i);
                if (wanted.get(i).equals(plain)
                        || (wanted.get(i).isEmpty() && Cell.isMissing(text))
                        || (value != null && isSame(value, Cell.parse(text)))) {
                    unmet.remove(wanted.get(i));
                    return true;
                }
            }
            return false;
        }

        /** A date stands for its whole day. */
        private boolean isSame(Cell value, @Nullable Cell found) {
            if (found == null || found.kind().isDated() != value.kind().isDated()) {
                return false;
            }
            double asked = read(value);
            return asked
                    == (value.kind().isDated() && asked % Cell.DAY == 0
                            ? Math.floor(read(found) / Cell.DAY) * Cell.DAY
                            : read(found));
        }

        private double read(Cell cell) {
            return Double.isNaN(cell.first()) || (monthFirst && !Double.isNaN(cell.second()))
                    ? cell.second()
                    : cell.first();
        }
    }

    private final TableLayout layout;
    private final String key;
    private final List<Condition> conditions = new ArrayList<>();

    RowFilter(TableLayout layout, String key, Map<String, List<String>> values, Set<Notation> notations)
            throws IOException {
        this.layout = layout;
        this.key = key;
        for (Map.Entry<String, List<String>> each : values.entrySet()) {
            conditions.add(new Condition(layout.index(each.getKey()), each.getValue(), notations));
        }
    }

    private static String plain(String text) {
        StringBuilder plain = new StringBuilder();
        UserText.strip(text)
                .chars()
                .filter(c -> !UserText.isBlank((char) c))
                .forEach(c -> plain.append(Character.toLowerCase((char) c)));
        return Normalizer.normalize(plain, Normalizer.Form.NFC);
    }

    /** Reads on until a date shows which of day and month comes first. */
    private boolean isMonthFirst(int index, Set<Notation> notations) throws IOException {
        if (notations.contains(Notation.DAY_FIRST) || notations.contains(Notation.MONTH_FIRST)) {
            return notations.contains(Notation.MONTH_FIRST);
        }
        Row open = null;
        try (Rows rows = layout.open()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                Cell cell = Cell.parse(row.cell(index));
                if (cell != null && cell.kind().isDated() && cell.first() != cell.second()) {
                    if (Double.isNaN(cell.first() + cell.second())) {
                        return Double.isNaN(cell.first());
                    }
                    open = open == null ? row : open;
                }
            }
        }
        if (open != null) {
            throw new InputError(
                    layout.file().toString(),
                    open.line(),
                    index + 1,
                    UserText.quote(open.cell(index)) + " can be read in two ways",
                    "Set the notation to day-first or month-first.");
        }
        return false;
    }

    /** A bit for each condition that the row does not meet. */
    long unmet(Row row) {
        long bits = 0;
        for (int i = 0; i < conditions.size(); i++) {
            bits |= conditions.get(i).holds(row) ? 0 : 1L << (i % Long.SIZE);
        }
        return bits;
    }

    /** Whether some value that is asked for passes the test. */
    boolean asksFor(Predicate<String> test) {
        return conditions.stream()
                .flatMap(condition -> condition.wanted.stream())
                .anyMatch(test);
    }

    /** Refuses a condition that no row met, and warns of each value in a list that none had. */
    void review(Consumer<String> warn) {
        for (Condition condition : conditions) {
            for (String value : condition.unmet) {
                InputError missing = new InputError(
                        layout.file().toString(),
                        "no row has " + UserText.quote(value) + " in " + UserText.quote(layout.name(condition.index))
                                + ", as '" + key + "' asks",
                        Spelling.suggest(value, condition.seen));
                if (condition.unmet.containsAll(condition.wanted)) {
                    throw missing;
                }
                warn.accept(String.valueOf(missing.getMessage()));
            }
        }
    }
}
