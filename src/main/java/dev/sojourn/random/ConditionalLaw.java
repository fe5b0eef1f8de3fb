package dev.sojourn.random;

import dev.sojourn.internal.Limits;
import dev.sojourn.random.internal.Cases;
import java.util.List;
import java.util.stream.Stream;

/** See {@link Law#when}. Whatever needs its moments or its shape is refused, so that no formula takes a wrong one. */
final class ConditionalLaw extends Law implements Cases {
    private final List<String> conditions;
    private final List<Law> laws;

    ConditionalLaw(String condition, Law then, Law otherwise) {
        List<String> later = otherwise instanceof Cases cases ? cases.conditions() : List.of();
        List<Law> rest = otherwise instanceof Cases cases ? cases.laws() : List.of(otherwise);
        conditions = Stream.concat(Stream.of(condition), later.stream()).toList();
        laws = Stream.concat(Stream.of(then), rest.stream()).toList();
        Limits.check("conditions in one law", conditions.size(), Limits.ALTERNATIVES);
    }

    @Override
    public List<String> conditions() {
        return conditions;
    }

    @Override
    public List<Law> laws() {
        return laws;
    }

    private static IllegalArgumentException refusal() {
        return new IllegalArgumentException(
                "a law with conditions has no mean or shape of its own, and these are needed"
                        + " here. Give one law, or a mixture. Conditions go with the times of a queueing network.");
    }

    @Override
    public double moment(int k) {
        throw refusal();
    }

    @Override
    public double survival(double x) {
        throw refusal();
    }

    @Override
    public double density(double x) {
        throw refusal();
    }

    @Override
    public double quantile(double u) {
        throw refusal();
    }

    @Override
    public boolean isContinuous() {
        return laws.stream().allMatch(Law::isContinuous);
    }

    @Override
    public boolean isIndependent() {
        return false;
    }

    @Override
    public String toString() {
        return "cases(" + laws + " when " + conditions + ")";
    }
}
