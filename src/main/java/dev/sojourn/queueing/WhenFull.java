package dev.sojourn.queueing;

/** What becomes of a customer for whom a station has no room. */
public enum WhenFull {
    /** It is lost, unless the station has a {@link Station#retry retry} delay. */
    DROP,
    /** It holds the server that it has finished with until there is room. One that has no server is lost. */
    BLOCK,
    /** It pushes out a customer of lower priority, waiting or in service, who is lost. If there is none, as {@link #DROP}. */
    DISPLACE
}
