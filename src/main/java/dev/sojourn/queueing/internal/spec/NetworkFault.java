package dev.sojourn.queueing.internal.spec;

import java.util.Locale;

/** A fault that shows only when the whole network is known. It names its part, so that a reader can point there. */
public final class NetworkFault extends IllegalArgumentException {
    /** The kinds of part. */
    public enum Part {
        STATION,
        RESOURCE,
        CLASS,
        SOURCE,
        GROUP,
        MEASURE
    }

    public final Part part;
    /** For a source, its number counted from 1. */
    public final String name;

    public NetworkFault(Part part, String name, String message) {
        super(part.name().toLowerCase(Locale.ROOT) + (part == Part.SOURCE ? " " + name : " '" + name + "'") + ": "
                + message);
        this.part = part;
        this.name = name;
    }
}
