package dev.sojourn.experiment.internal.part;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;

/** A way to run parts. None changes what they give. */
public interface Workers {
    /**
     * Runs the parts, and passes on their outcomes in the parts' order, on the calling thread.
     *
     * @param cancelled once it holds, parts end early and the others need not start
     * @param take returns false when no more outcomes are wanted
     */
    void run(List<Part> parts, BooleanSupplier cancelled, BiPredicate<Part, PartOutcome> take);
}
