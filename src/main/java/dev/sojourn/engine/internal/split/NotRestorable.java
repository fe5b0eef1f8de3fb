package dev.sojourn.engine.internal.split;

/** A path holds something that cannot be put back. */
public final class NotRestorable extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotRestorable(Class<?> type) {
        super("the model's state holds "
                + (type.isHidden() ? "a function that the JDK has composed, as andThen does" : "a " + type.getName())
                + ", which cannot be saved. Let the class that holds it implement Restorable");
    }
}
