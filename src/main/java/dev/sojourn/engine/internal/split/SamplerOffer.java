package dev.sojourn.engine.internal.split;

import dev.sojourn.engine.Model;
import org.jspecify.annotations.Nullable;

/** A model's own way to estimate some of its steady-state measures by importance sampling. */
public interface SamplerOffer {
    /** Why it cannot estimate this measure, or null if it can. */
    @Nullable
    String objection(String measure);

    /** A recursion of independent steps that estimates the measure, and perhaps others, under the same names. */
    Model sampler(String measure);
}
