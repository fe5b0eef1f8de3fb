package dev.sojourn.engine.internal.variate;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The draws of a law with conditions. Each case is a source of its own, whose draws are independent of the state, so that
 * controls, likelihood ratios and common random numbers hold for it as for any other.
 */
public final class ConditionalDraws implements ChosenDraws {
    private final List<String> conditions;
    private final VariateStream[] cases;
    private final Function<String, BooleanSupplier> compiler;
    private BooleanSupplier @Nullable [] tests;

    public ConditionalDraws(
            List<String> conditions, VariateStream[] cases, Function<String, BooleanSupplier> compiler) {
        this.conditions = conditions;
        this.cases = cases;
        this.compiler = compiler;
    }

    @Override
    public void bind() {
        tests();
    }

    private BooleanSupplier[] tests() {
        if (tests == null) {
            tests = conditions.stream().map(compiler).toArray(BooleanSupplier[]::new);
        }
        return tests;
    }

    @Override
    public double next() {
        BooleanSupplier[] all = tests();
        int i = 0;
        while (i < all.length && !all[i].getAsBoolean()) {
            i++;
        }
        return cases[i].next();
    }
}
