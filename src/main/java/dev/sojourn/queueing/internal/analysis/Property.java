package dev.sojourn.queueing.internal.analysis;

/** Something that a method relies on. A station has it only if each of its {@link Feature features} declares it. */
public enum Property {
    /** Fixed servers take each priority in order of arrival, and nobody leaves the line, so a simpler class can run it. */
    PLAIN,
    /** A customer who joins and does not give up keeps one server busy for just its service time. */
    CONSERVING,
    /** A customer is in the queue only until its first service, so that Little's law links the queue and the wait. */
    LITTLE,
    /** Nobody is passed over for as long as others keep coming. */
    FAIR,
    /** The station remembers nothing once the network is empty and all is repaired. */
    REGENERATIVE,
    /** With exponential laws, the tallied counts are its whole state. */
    MARKOV,
    /** An arrival is lost just when a fixed number are present. */
    FIXED_ROOM,
    /** Each limit at which its behaviour changes has a tally that shows when it is met. */
    TALLIED,
    /** A visit takes no time if no service does. */
    PROMPT,
    /** One long service makes all who come queue behind it. */
    BACKLOG,
    /** Its effect on the work offered and on the capacity is part of the load's formula. */
    LOAD
}
