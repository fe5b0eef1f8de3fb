package dev.sojourn.report.internal.render;

import dev.sojourn.engine.Dimension;
import dev.sojourn.experiment.Result;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Terms;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes the values of the parameters that a sweep or a sizing varies. Those that are durations get the unit. */
public record Parameters(Set<String> durations) {
    public static final Parameters PLAIN = new Parameters(Set.of());

    private Dimension dimension(String name) {
        return durations.contains(name) ? Dimension.TIME : Dimension.NUMBER;
    }

    String value(String name, double value, Result result) {
        Terms terms = Terms.inTable(result);
        return durations.contains(name)
                ? terms.time().natural(value).orElse(terms.number(Dimension.TIME, value, 6))
                : Digits.significant(value, 10);
    }

    String axis(String name, Terms terms) {
        return terms.titled(name, dimension(name));
    }

    String place(Map<String, Double> values, Result result) {
        return values.entrySet().stream()
                .map(each -> each.getKey() + "=" + value(each.getKey(), each.getValue(), result))
                .collect(Collectors.joining(", "));
    }
}
