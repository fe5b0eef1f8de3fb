package dev.sojourn.queueing;

/** The order of service among customers of one priority. For an order of your own, see {@link Ranking}. */
public enum Discipline {
    /** First come, first served. */
    FCFS,
    /** Last come, first served. */
    LCFS,
    /** Service in random order. */
    SIRO,
    /** Shortest job first. */
    SJF,
    /** Shortest remaining time first, which interrupts a longer job. */
    SRPT,
    /** Processor sharing: all are served at once, whatever their priority, and none faster than by one server. */
    PS,
    /** Last come, first served, which interrupts an earlier job. */
    LCFS_PR,
    /** Longest job first. */
    LJF,
    /** Shortest expected processing time first: the class with the least mean service time. */
    SEPT,
    /** Longest expected processing time first. */
    LEPT
}
