package dev.sojourn.engine.internal.tally;

/** The columns with which every row begins. Tallies follow in the order declared, and then the controls. */
public final class Columns {
    public static final int TIME = 0;
    public static final int EVENTS = 1;
    public static final int RUNS = 2;
    public static final int FIRST = 3;

    private Columns() {}
}
