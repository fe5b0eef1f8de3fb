package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.NumberText;
import dev.sojourn.loss.TrafficMatrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a traffic matrix: a square with the nodes along its top and its side, or rows of two nodes and a rate. */
public final class DemandTable {
    private static final Pattern RATE = Pattern.compile("(rate|arrival|traffic|demand|calls|load|offered).*");
    private static final Pattern LABEL = Pattern.compile("#|.*(id|name|index)|no\\.?|nr\\.?");
    /** A whole word, so that millierlangs are none. */
    private static final Pattern ERLANGS = Pattern.compile(
            "(?:(?<!\\p{L})(?<!(?i:milli|centi).)[eE]|(?<=\\p{Ll}{2})(?<!(?i:milli|centi))E)(?i:rl(?:angs?)?)(?!\\p{Ll})|[(\\[]E[)\\]]");

    private static final Pattern LOADS = Pattern.compile("(?i)load|erlang|(?<!\\p{L})(m?erl|ccs)(?!\\p{L})");
    private static final Pattern RATES = Pattern.compile("(?i)rate|(?<!\\p{L})per(?!\\p{L})|/");

    /** With this share of its entries equal to those opposite, a matrix was most likely meant to be symmetric. */
    private static final double MIRRORED = 0.9;

    private final NodeTable table;
    private final TrafficMatrix matrix;
    private final Predicate<String> given;
    private final Map<List<String>, Double> rates = new HashMap<>();

    private DemandTable(NodeTable table, TrafficMatrix matrix, Predicate<String> given) {
        this.table = table;
        this.matrix = matrix;
        this.given = given;
    }

    /**
     * Adds the traffic.
     *
     * @param erlangs whether the model says that the numbers are loads, or null if it is not known to say
     * @param given the keys that the model is known to give, such as {@code total}
     */
    public static NetworkReading addTo(
            TrafficMatrix matrix, TableSpec spec, @Nullable Boolean erlangs, Predicate<String> given) {
        return new DemandTable(NodeTable.read(spec), matrix, given).read(erlangs);
    }

    private NetworkReading read(@Nullable Boolean stated) {
        boolean square = !table.namesEnds && isSquare();
        String heading = square ? square() : list();
        rates.values().removeIf(rate -> rate == 0);
        if (rates.isEmpty()) {
            throw table.error(
                    "no pair of nodes has any traffic", "Write rows of two nodes and a rate, or a square matrix.");
        }
        long mirrored = rates.entrySet().stream()
                .filter(rate -> rate.getValue()
                        .equals(rates.get(
                                List.of(rate.getKey().get(1), rate.getKey().get(0)))))
                .count();
        if (mirrored >= MIRRORED * rates.size() && !given.test("total")) {
            table.warn("the matrix is " + (mirrored < rates.size() ? "nearly " : "")
                    + "symmetric, and the two directions of each pair were added. If each entry is already"
                    + " the pair's whole traffic, give only one triangle, or a scale of 0.5.");
        }
        boolean erlangs = ERLANGS.matcher(heading).find();
        if (erlangs && Boolean.FALSE.equals(stated)) {
            throw table.error(
                    table.first,
                    -1,
                    "the heading " + UserText.quote(heading) + " says erlangs, but the model has 'erlangs: false'",
                    "Change one of the two.");
        } else if (erlangs) {
            matrix.erlangs();
        } else if (!given.test("total")) {
            warnOfUnit(heading, stated, square);
        }
        long pairs = rates.keySet().stream().map(Set::copyOf).distinct().count();
        double sum = rates.values().stream().sorted().mapToDouble(rate -> rate).sum();
        return table.reading("traffic for " + pairs + " pairs of nodes, which adds up to " + NumberText.of(sum)
                + (erlangs || Boolean.TRUE.equals(stated) ? " erlangs" : ""));
    }

    /** Loads that are taken for rates, or rates in another unit, would be wrong by a factor that nothing else shows. */
    private void warnOfUnit(String heading, @Nullable Boolean erlangs, boolean square) {
        String words = table.title + " " + heading;
        if (Boolean.TRUE.equals(erlangs)) {
            // A corner may be "from/to".
            if (RATES.matcher(square ? heading.replace("/", " ") : heading).find()) {
                table.warn(UserText.quote(heading)
                        + " was read as erlangs. If it holds arrival rates, as it seems to, remove 'erlangs'.");
            }
        } else if (erlangs == null && LOADS.matcher(words).find()) {
            table.warn("the table speaks of loads, but its numbers count as arrival rates unless 'erlangs' is given."
                    + " Give 'erlangs: true', or 'erlangs: false' if they are rates.");
        } else if (!given.test("scale")) {
            table.otherUnit(heading)
                    .or(() -> table.otherUnit(table.title))
                    .ifPresent(unit -> table.warn("the rates were read in the model's unit of time. If they are for"
                            + " another, as the table says, give 'scale: 1/" + unit + "'."));
        }
    }

    /** A list has three columns, and something in its corner. So may the square of two nodes, whose side repeats its top. */
    private boolean isSquare() {
        String corner = table.first.cell(table.from);
        return corner.isEmpty()
                || table.width() > table.from + 3
                || (!Cell.resemblesValue(corner)
                        && table.body(true).stream()
                                .map(row -> row.cell(table.from))
                                .toList()
                                .equals(List.of(table.first.cell(table.to), table.first.cell(table.to + 1))));
    }

    /** Reads a square, and returns its corner. */
    private String square() {
        if (Cell.resemblesValue(table.first.cell(table.from))) {
            throw table.error(
                    table.first,
                    table.from,
                    "the matrix does not name its nodes",
                    "Name them along its top and its side, with an empty corner; or head a list from,to,rate.");
        }
        List<Row> body = table.body(true);
        table.checkWidth(
                body,
                table.width(),
                "Start the top row with an empty cell, and put quotes around a number with a decimal comma.");
        checkGaps(body);
        for (int column = table.to; column < table.width(); column++) {
            String to = table.node(table.first, column);
            if (Totals.isLabel(to)) {
                table.warn("the column " + UserText.quote(to) + " looks like a summary and was left out.");
                continue;
            }
            table.apply(table.first, column, () -> matrix.pair(to, to, 0));
            column(body, column, to);
        }
        return table.first.cell(table.from);
    }

    /** Spaces do not show which cell is empty, except in a lower triangle. */
    private void checkGaps(List<Row> body) {
        for (Row row : body) {
            if (table.spaced && body.get(0).filled() > 2 && row.filled() < table.width()) {
                throw table.error(
                        row, -1, "this row has an empty cell, and spaces do not show which", "Write 0 in it.");
            }
        }
    }

    private void column(List<Row> body, int column, String to) {
        // The diagonal may be crossed out.
        List<Row> rows = body.stream()
                .filter(row -> !row.cell(table.from).equals(to) || Cell.resemblesValue(row.cell(column)))
                .toList();
        double[] values = table.numbers(rows, column);
        for (int i = 0; i < values.length; i++) {
            Row row = rows.get(i);
            if (Double.isNaN(values[i]) && row.cell(column).chars().anyMatch(Character::isLetter)) {
                throw table.error(
                        row,
                        column,
                        UserText.quote(row.cell(column)) + " leaves the traffic unknown",
                        "Write a number, or 0 for no traffic.");
            }
            add(row, column, to, Double.isNaN(values[i]) ? 0 : values[i]);
        }
    }

    /** Reads a list, and returns the heading of its rates if there is one. */
    private String list() {
        String third = table.first.cell(table.to + 1);
        boolean headed = table.namesEnds || !(Cell.isMissing(third) || Cell.resemblesValue(third));
        int column = table.namesEnds ? rateColumn() : table.to + 1;
        List<Row> body = table.body(headed);
        table.checkWidth(body, headed ? table.width() : column + 1, "Put quotes around a number with a decimal comma.");
        double[] values = table.numbers(body, column);
        for (int i = 0; i < values.length; i++) {
            Row row = body.get(i);
            String to = table.node(row, table.to);
            table.apply(row, table.to, () -> matrix.pair(to, to, 0));
            if (Double.isNaN(values[i])) {
                throw table.error(row, column, "the rate is missing", "Write one, or 0 for no traffic.");
            }
            add(row, column, to, values[i]);
        }
        String heading = headed ? table.first.cell(column) : "";
        if (Cell.resemblesValue(heading) || EdgeTable.describesEdge(heading)) {
            table.warn("the column headed " + UserText.quote(heading)
                    + " was taken as the traffic. If it is, head it 'rate' or 'erlangs'.");
        }
        return heading;
    }

    /** Erlangs come before rates, as they are right whether or not the model says 'erlangs'. */
    private int rateColumn() {
        List<Integer> others = IntStream.range(0, table.width())
                .filter(i -> i != table.from && i != table.to && !folded(i).isEmpty())
                .filter(i -> !LABEL.matcher(folded(i)).matches())
                .boxed()
                .toList();
        List<Integer> fitting = Stream.<Predicate<Integer>>of(
                        i -> folded(i).matches("erlangs?"),
                        i -> folded(i).equals("rate"),
                        i -> ERLANGS.matcher(table.first.cell(i)).find(),
                        i -> RATE.matcher(folded(i)).matches(),
                        i -> others.size() == 1)
                .map(fits -> others.stream().filter(fits).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseThrow(() ->
                        table.error(table.first, -1, "there is no column of rates", "Head it 'rate', or 'erlangs'."));
        int column = fitting.get(0);
        if (fitting.size() > 1) {
            throw table.error(
                    table.first,
                    fitting.get(1),
                    "the traffic could be in " + quoted(fitting, " or in "),
                    "Head the right column, and no other, 'rate' or 'erlangs'.");
        }
        List<Integer> unused = others.stream()
                .filter(i -> i != column && !EdgeTable.describesEdge(table.first.cell(i)))
                .filter(i -> table.body(true).stream().anyMatch(row -> Cell.resemblesValue(row.cell(i))))
                .toList();
        if (!unused.isEmpty()) {
            table.warn("the traffic was read from " + quoted(fitting, "") + ". The numbers under "
                    + quoted(unused, " and ") + " are not used.");
        }
        return column;
    }

    private String folded(int column) {
        return UserText.fold(table.first.cell(column));
    }

    private String quoted(List<Integer> columns, String between) {
        return columns.stream().map(table.first::cell).map(UserText::quote).collect(Collectors.joining(between));
    }

    private void add(Row row, int column, String to, double rate) {
        String from = table.node(row, table.from);
        table.apply(row, table.from, () -> matrix.pair(from, from, 0));
        if (rates.put(List.of(from, to), rate) != null) {
            throw table.error(
                    row,
                    column,
                    "the traffic from " + UserText.quote(from) + " to " + UserText.quote(to) + " is given twice",
                    "Remove one of the two, or add them up.");
        }
        if (from.equals(to) && rate > 0) {
            rates.put(List.of(from, to), 0.0);
            String warning = "calls from a node to itself use no link, and were left out.";
            if (table.warnings.stream().noneMatch(earlier -> earlier.endsWith(warning))) {
                table.warn(warning);
            }
        } else {
            matrix.pair(from, to, rate);
        }
    }
}
