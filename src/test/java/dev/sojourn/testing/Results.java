package dev.sojourn.testing;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import java.util.List;

/** Compares results digit for digit. */
public final class Results {
    private Results() {}

    /** All of a result that a seed fixes. */
    public static String digits(Result result) {
        StringBuilder text = new StringBuilder(result.status() + " " + result.events() + " " + result.simulatedTime());
        for (Estimate e : result.estimates()) {
            text.append('\n')
                    .append(List.of(
                            e.name(), e.estimator(), e.value(), e.standardError(), e.low(), e.high(), e.warnings()));
        }
        return text.toString();
    }

    /** A result in JSON without the wall-clock time. */
    public static String withoutSeconds(String json) {
        return json.replaceAll("\"seconds\": ?[^,]*,", "");
    }
}
