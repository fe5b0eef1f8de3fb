package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.loss.Link;
import dev.sojourn.loss.Topology;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table with one edge in each row: two nodes, and perhaps a length, circuits and a reserve. */
public final class EdgeTable {
    private static final Pattern LENGTH = Pattern.compile("(length|dist|weight|cost|metric|km|miles).*");
    private static final Pattern CIRCUITS = Pattern.compile(
            "capacity|(numberof|no\\.?of|num|capacity\\()?(circuits|wavelengths|slots|channels|trunks)\\)?");
    private static final Pattern RESERVE = Pattern.compile("reserved?");

    private EdgeTable() {}

    /** Says whether a heading is one that describes an edge. */
    static boolean describesEdge(String heading) {
        return Stream.of(LENGTH, CIRCUITS, RESERVE)
                .anyMatch(known -> known.matcher(UserText.fold(heading)).matches());
    }

    /** Adds the edges, where the model is known to give some keys, such as {@code circuits}, for all links. */
    public static NetworkReading addTo(Topology topology, TableSpec spec, Predicate<String> given) {
        NodeTable table = NodeTable.read(spec);
        boolean headed = table.namesEnds || hasOtherHeadings(table);
        List<Row> body = table.body(headed);
        if (body.isEmpty()) {
            throw table.error("the table has no edges", "Put the two nodes of an edge in each row.");
        }
        int length = headed ? table.column("length", LENGTH) : table.to + 1;
        int circuits = headed ? table.column("circuits", CIRCUITS) : -1;
        int reserve = headed ? NodeTable.find(table.first, RESERVE) : -1;
        table.checkWidth(
                body,
                headed ? table.width() : length + 1,
                "Head the columns, as in from,to,length,circuits, and put quotes around a number with a decimal comma.");
        IntStream.range(0, headed ? table.width() : 0)
                .filter(i -> !List.of(table.from, table.to, length, circuits, reserve)
                                .contains(i)
                        && !table.first.cell(i).isEmpty())
                .forEach(i -> table.warn("the column " + UserText.quote(table.first.cell(i))
                        + " is not used. Those that are have the headings from, to, length, circuits and reserve."));
        double[] lengths = table.numbers(body, length);
        double[] counts = table.numbers(body, circuits);
        double[] reserves = table.numbers(body, reserve);
        warnIfOverridden(table, "circuits", given, counts);
        warnIfOverridden(table, "reserve", given, reserves);
        Set<String> nodes = new HashSet<>();
        int measured = 0;
        for (int i = 0; i < body.size(); i++) {
            Row row = body.get(i);
            String from = table.node(row, table.from);
            String to = table.node(row, table.to);
            double own = Double.isNaN(lengths[i]) ? 1 : lengths[i];
            double count = counts[i];
            double kept = reserves[i];
            Consumer<Link> description = link -> {
                whole(table, row, circuits, count, link::circuits);
                whole(table, row, reserve, kept, link::reserve);
            };
            table.apply(row, -1, () -> topology.edge(from, to, own, description));
            nodes.addAll(List.of(from, to));
            measured += Double.isNaN(lengths[i]) ? 0 : 1;
        }
        if (measured > 0 && measured < body.size()) {
            table.warn("only " + measured + " of the " + body.size() + " edges have a length. The others count as 1.");
        }
        return table.reading(
                body.size() + " edges between " + nodes.size() + " nodes" + (measured > 0 ? ", with lengths" : ""));
    }

    /** A sweep of such a key would change nothing. */
    private static void warnIfOverridden(NodeTable table, String key, Predicate<String> given, double[] values) {
        if (given.test(key) && Arrays.stream(values).noneMatch(Double::isNaN)) {
            table.warn("every edge has its own " + key + " here, so the topology's '" + key
                    + "' has no effect. Remove the key, or the column.");
        }
    }

    /** The first row holds headings if it has a word for a number, or two nodes that no other edge touches. */
    private static boolean hasOtherHeadings(NodeTable table) {
        List<String> ends = List.of(table.first.cell(table.from), table.first.cell(table.to));
        List<Row> others = table.body(true);
        boolean apart = others.stream()
                .noneMatch(row -> ends.contains(row.cell(table.from)) || ends.contains(row.cell(table.to)));
        String third = table.first.cell(table.to + 1);
        if (!Cell.isMissing(third)) {
            return apart && !Cell.resemblesValue(third);
        }
        boolean headed = apart && others.size() > 1 && !table.first.hasValue();
        if (headed) {
            table.warn(
                    "the first row was taken as headings, as no other edge has its nodes. Head the columns from,to.");
        } else if (NodeHeadings.namesEnds(table.first)) {
            table.warn("the first row was taken as an edge, as other edges have its nodes. Head the columns from,to.");
        }
        return headed;
    }

    private static void whole(NodeTable table, Row row, int column, double value, IntConsumer setter) {
        if (!Double.isNaN(value)) {
            if (value != Math.rint(value)) {
                throw table.error(
                        row, column, UserText.quote(row.cell(column)) + " is not a whole number", "Round it.");
            }
            table.apply(row, column, () -> setter.accept((int) value));
        }
    }
}
