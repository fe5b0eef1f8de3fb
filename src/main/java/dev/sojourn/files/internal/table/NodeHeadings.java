package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.UserText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the headings of a table of nodes from its comments, and from nodes with names such as "node1" or "source". */
final class NodeHeadings {
    private static final Pattern LETTERED = Pattern.compile("(node|site|end)[1a]");
    private static final Pattern FROM =
            Pattern.compile("(from|source|src|origin|start)(node|site|id)?|aend|" + LETTERED.pattern());
    private static final Pattern TO =
            Pattern.compile("(to|target|dst|dest|destination|end|sink)(node|site|id)?|(node|site|end)[2bz]|[bz]end");
    private static final Pattern NUMBERED = Pattern.compile("#\\d+");

    /** The headings lie within so many rows. */
    private static final int SOUGHT = 200;

    private NodeHeadings() {}

    static int from(Row row) {
        return NodeTable.find(row, FROM);
    }

    static int to(Row row) {
        return NodeTable.find(row, TO);
    }

    /** Whether the row has words for both ends, be they headings or nodes. */
    static boolean namesEnds(Row row) {
        return from(row) >= 0 && to(row) >= 0;
    }

    /** The place of the row whose headings say which columns hold the nodes. */
    static OptionalInt among(List<Row> rows) {
        return IntStream.range(0, Math.min(SOUGHT, rows.size()))
                .filter(i -> namesEnds(rows.get(i)) && !holdsNodes(rows.get(i), rows))
                .findFirst();
    }

    /** Nodes come up again, below or down the side. So may headings, but only below, and beside others that do not. */
    private static boolean holdsNodes(Row row, List<Row> rows) {
        int from = from(row);
        int to = to(row);
        if (row.hasValue() && LETTERED.matcher(UserText.fold(row.cell(from))).matches()) {
            return true;
        }
        List<String> ends = List.of(row.cell(from), row.cell(to));
        List<Row> others = rows.stream()
                .filter(other -> other.filled() > 1 && !other.cells().equals(row.cells()))
                .toList();
        Set<String> below = new HashSet<>();
        Set<String> side = new HashSet<>();
        int corner = firstFilled(others);
        for (Row other : others) {
            below.addAll(List.of(other.cell(from), other.cell(to)));
            side.add(other.cell(corner));
        }
        List<String> beside = row.cells().stream()
                .filter(cell -> !ends.contains(cell) && !Cell.isMissing(cell))
                .toList();
        if (ends.stream().noneMatch(below::contains)) {
            return ends.stream().anyMatch(side::contains);
        }
        return beside.isEmpty() || beside.stream().anyMatch(cell -> Cell.resemblesValue(cell) || side.contains(cell));
    }

    /** The first column in which some row has something. */
    static int firstFilled(List<Row> rows) {
        return rows.stream()
                .flatMapToInt(row -> IntStream.range(0, row.cells().size())
                        .filter(i -> !row.cell(i).isEmpty())
                        .limit(1))
                .min()
                .orElse(0);
    }

    /** Leaves out the rows that start with #, unless that heads a column, marks the headings or is part of a node's name. */
    static List<Row> withoutComments(List<Row> rows, boolean spaced) {
        boolean numbered = rows.stream()
                .filter(row -> !row.cell(0).startsWith("#") || isNumbered(row.cell(0)))
                .anyMatch(row -> row.cells().stream().skip(1).anyMatch(NodeHeadings::isNumbered));
        List<Row> kept = new ArrayList<>();
        boolean begun = false;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (!row.cell(0).startsWith("#") || (numbered && isNumbered(row.cell(0)))) {
                kept.add(row);
                begun |= row.filled() > 1;
            } else if (!begun && i + 1 < rows.size() && !isAbove(rows.get(i + 1), numbered)) {
                Row bare = unmarked(row, spaced);
                if ((!spaced && row.cell(0).equals("#") && row.filled() > 1) || (from(bare) == 0 && to(bare) == 1)) {
                    kept.add(bare);
                }
            }
        }
        return kept;
    }

    /** Whether the row is itself a comment or the headings, so that the one before it cannot head the data. */
    private static boolean isAbove(Row row, boolean numbered) {
        return (row.cell(0).startsWith("#") && !(numbered && isNumbered(row.cell(0))))
                || (namesEnds(row) && !row.hasValue());
    }

    private static boolean isNumbered(String cell) {
        return NUMBERED.matcher(cell).matches();
    }

    private static Row unmarked(Row row, boolean spaced) {
        List<String> cells = new ArrayList<>(row.cells());
        cells.set(0, UserText.strip(row.cell(0).substring(1)));
        return new Row(row.line(), spaced && cells.get(0).isEmpty() ? cells.subList(1, cells.size()) : cells);
    }
}
