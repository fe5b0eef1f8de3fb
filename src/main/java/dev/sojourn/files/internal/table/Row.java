package dev.sojourn.files.internal.table;

import java.util.List;

/** A row of a table, with its cells trimmed. Its line counts from 1. */
record Row(int line, List<String> cells) {
    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    boolean hasValue() {
        return cells.stream().anyMatch(Cell::resemblesValue);
    }
}
