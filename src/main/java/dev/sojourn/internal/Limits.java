package dev.sojourn.internal;

/** Every limit on the size of an input. They are far above real use, and docs/limits.md lists them. */
public final class Limits {
    /** Bytes in a model file. */
    public static final int MODEL_BYTES = 4 << 20;

    /** Keys, values, lists and mappings in a model file, with every alias written out. */
    public static final int VALUES = 500_000;

    /** Lists and mappings inside each other. */
    public static final int NESTING = 50;

    /** Uses of YAML aliases. */
    public static final int ALIASES = 10_000;

    /** Characters in one key or value of a model file. */
    public static final int VALUE_LENGTH = 10_000;

    /** Operations in one expression. */
    public static final int OPERATIONS = 500;

    /** Bytes in a JMT model, with its stored results. */
    public static final int JMT_BYTES = 64 << 20;

    /** Bytes in a data file. */
    public static final int DATA_BYTES = 512 << 20;

    /** Bytes of text and formats in a workbook, unpacked. They are held in memory, unlike its sheets. */
    public static final int WORKBOOK_TEXT = 64 << 20;

    /** Values read from a column of a data file. */
    public static final int DATA_ROWS = 1_000_000;

    /** Rows of a table, with those that are empty in the column or are not picked. */
    public static final int TABLE_ROWS = 5_000_000;

    /** Characters in one row of a data file. */
    public static final int ROW_LENGTH = 200_000;

    /** Steps in a rate profile made from data. */
    public static final int PROFILE_STEPS = 100_000;

    /** Phases of a phase-type law, an MMPP or a MAP. */
    public static final int PHASES = 200;

    /** Stations of a queueing network, or links of a loss network. */
    public static final int STATIONS = 2_000;

    /** Classes of calls that a traffic matrix makes: those of 200 nodes. */
    public static final int PAIRS = 20_000;

    /** Routes that are sought for a pair of nodes. */
    public static final int PATHS = 20;

    /** Pools of servers at a station. */
    public static final int POOLS = 100;

    /** Resources of a queueing network. */
    public static final int RESOURCES = 2_000;
    /** Alternatives in what a service uses or takes. */
    public static final int ALTERNATIVES = 100;
    /** Servers at a station, units of a resource, or circuits on a link. */
    public static final int SERVERS = 100_000;

    /** Customers in the system at one time. */
    public static final int CUSTOMERS = 200_000;

    /** Customers in all closed classes. They exist in every copy of a model that is built. */
    public static final int POPULATION = 50_000;

    /** States of a Markov chain. */
    public static final int STATES = 2_000;

    private Limits() {}

    /** Throws {@link IllegalArgumentException} if there are more of {@code what}, a plural, than the limit. */
    public static void check(String what, long count, int limit) {
        if (count > limit) {
            throw new IllegalArgumentException("there are " + count + " " + what + ", but the limit is " + limit);
        }
    }

    /** The same where they come one by one, and this many are there already, so that their whole number is not known. */
    public static void checkRoom(String what, int present, int limit) {
        if (present >= limit) {
            throw new IllegalArgumentException("there are more " + what + " than the limit of " + limit);
        }
    }
}
