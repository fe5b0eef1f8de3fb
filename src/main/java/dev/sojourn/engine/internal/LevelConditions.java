package dev.sojourn.engine.internal;

import dev.sojourn.engine.Level;
import dev.sojourn.internal.expression.Expression;
import dev.sojourn.internal.expression.ExpressionParser;
import dev.sojourn.internal.expression.TimePattern;
import dev.sojourn.internal.expression.Vocabulary;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** The conditions in a model that has no names of its own for them. They read the time and the model's levels. */
final class LevelConditions {
    private LevelConditions() {}

    static BooleanSupplier compile(String text, ModelContext context) {
        Map<String, DoubleSupplier> names = new LinkedHashMap<>();
        context.catalog.names(Level.class).forEach(name -> names.put(name, context.find(Level.class, name)::value));
        names.put(TimePattern.TIME, context::now);
        Expression condition = ExpressionParser.condition(text, new Vocabulary("level", names.keySet()));
        if (condition.names().contains(TimePattern.TIME)) {
            context.readsTime = true;
            TimePattern pattern = TimePattern.of(condition);
            DeclaredFacts facts = context.catalog.facts;
            facts.warmup(Math.max(0, pattern.settles()));
            if (pattern.irregular() && !context.catalog.setup.terminating()) {
                facts.warn(DeclaredFacts.irregularCondition(text));
            }
            if (facts.period == 0 && !pattern.periods().isEmpty()) {
                facts.period(Collections.max(pattern.periods()));
            }
        }
        return condition.test(names::get);
    }
}
