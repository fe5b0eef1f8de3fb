package dev.sojourn.internal;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A value that is computed when first needed, and again after it has travelled. */
public final class Lazy<T> implements Serializable {
    /** Computes the value. */
    public interface Recipe<T> extends Serializable {
        T make();
    }

    private final Recipe<T> recipe;
    private transient @Nullable T value;

    public Lazy(Recipe<T> recipe) {
        this.recipe = recipe;
    }

    public synchronized T get() {
        if (value == null) {
            value = recipe.make();
        }
        return value;
    }
}
