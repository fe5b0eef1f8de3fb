package dev.sojourn.random.internal;

import dev.sojourn.random.Law;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A law that is one of several, by the first condition that holds when a value is drawn. It has no moments of its own. */
public interface Cases {
    List<String> conditions();

    /** One for each condition, and a last one for when none holds. */
    List<Law> laws();

    /** The laws without conditions from which a law's values can come. */
    static List<Law> of(@Nullable Law law) {
        if (law instanceof Cases cases) {
            return cases.laws().stream().flatMap(each -> of(each).stream()).toList();
        }
        return law == null ? List.of() : List.of(law);
    }

    /** All the conditions in a law. */
    static Stream<String> conditionsOf(@Nullable Law law) {
        return law instanceof Cases cases
                ? Stream.concat(
                        cases.conditions().stream(), cases.laws().stream().flatMap(Cases::conditionsOf))
                : Stream.of();
    }

    static double leastMean(Law law) {
        return law instanceof Cases
                ? of(law).stream().mapToDouble(Law::mean).min().orElseThrow()
                : law.mean();
    }

    static double greatestMean(Law law) {
        return law instanceof Cases
                ? of(law).stream().mapToDouble(Law::mean).max().orElseThrow()
                : law.mean();
    }
}
