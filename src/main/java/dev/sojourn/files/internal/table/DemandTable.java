package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.NumberText;
import dev.sojourn.loss.TrafficMatrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a traffic matrix: a square with the nodes along its top and its side, or rows of two nodes and a rate. */
public final class DemandTable {
    private static final Pattern RATE = Pattern.compile("(rate|arrivalrate|traffic|demand|calls|load|erlang).*");

    private final NodeTable table;
    private final TrafficMatrix matrix;
    private final Map<List<String>, Double> rates = new HashMap<>();

    private DemandTable(NodeTable table, TrafficMatrix matrix) {
        this.table = table;
        this.matrix = matrix;
    }

    public static NetworkReading addTo(TrafficMatrix matrix, TableSpec spec) {
        return new DemandTable(NodeTable.read(spec), matrix).read();
    }

    private NetworkReading read() {
        boolean erlangs = false;
        if (!table.namesEnds && isSquare()) {
            square();
        } else {
            erlangs = list();
        }
        rates.values().removeIf(rate -> rate == 0);
        if (rates.isEmpty()) {
            throw table.error(
                    "no pair of nodes has any traffic", "Write rows of two nodes and a rate, or a square matrix.");
        }
        if (rates.entrySet().stream().allMatch(rate -> rate.getValue()
                .equals(rates.get(List.of(rate.getKey().get(1), rate.getKey().get(0)))))) {
            table.warn(
                    "the matrix is symmetric, and the two directions of each pair were added. If each entry is already"
                            + " the pair's whole traffic, give only one triangle, or a scale of 0.5.");
        }
        long pairs = rates.keySet().stream().map(Set::copyOf).distinct().count();
        double sum = rates.values().stream().sorted().mapToDouble(rate -> rate).sum();
        return table.reading("traffic for " + pairs + " pairs of nodes, which adds up to " + NumberText.of(sum)
                + (erlangs ? " erlangs" : ""));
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

    private void square() {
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
        for (int column = table.to; column < table.width(); column++) {
            String to = table.node(table.first, column);
            if (Totals.isLabel(to)) {
                table.warn("the column " + UserText.quote(to) + " looks like a summary and was left out.");
                continue;
            }
            table.apply(table.first, column, () -> matrix.pair(to, to, 0));
            double[] values = table.numbers(body, column);
            for (int i = 0; i < values.length; i++) {
                add(body.get(i), column, to, Double.isNaN(values[i]) ? 0 : values[i]);
            }
        }
    }

    /** Returns whether the heading of the rates says that they are in erlangs. */
    private boolean list() {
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
        boolean erlangs = headed && UserText.fold(table.first.cell(column)).contains("erlang");
        if (erlangs) {
            matrix.erlangs();
        }
        return erlangs;
    }

    private int rateColumn() {
        int[] others = IntStream.range(0, table.width())
                .filter(i ->
                        i != table.from && i != table.to && !table.first.cell(i).isEmpty())
                .toArray();
        int column = others.length == 1 ? others[0] : NodeTable.find(table.first, RATE);
        if (column < 0) {
            throw table.error(table.first, -1, "there is no column of rates", "Head it 'rate', or 'erlangs'.");
        }
        return column;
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
