package dev.sojourn.report.internal.render;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Slice;
import dev.sojourn.internal.Sentences;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.report.internal.text.Json;
import dev.sojourn.report.internal.text.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A result as data for programs: the tree of its JSON and the rows of its CSV. Commands may add keys and columns. */
public final class ResultData {
    /** The columns of {@link #rows}. */
    public static final List<String> COLUMNS = List.of(
            "model",
            "seed",
            "status",
            "measure",
            "from",
            "to",
            "estimate",
            "standardError",
            "low",
            "high",
            "confidence",
            "estimator",
            "analysis",
            "varianceRatio",
            "warnings");

    private ResultData() {}

    /** The warnings go before the result's own. */
    public static Map<String, Object> tree(Result result, List<String> warnings, boolean explained) {
        List<Object> measures = new ArrayList<>();
        for (Estimate estimate : result.estimates()) {
            Map<String, Object> measure = tree(estimate);
            if (explained) {
                measure.put("explanation", estimate.explanation());
            }
            List<Object> curve = new ArrayList<>();
            for (Slice slice : curve(result, estimate)) {
                Map<String, Object> point = Json.object("from", slice.from(), "to", slice.to());
                point.putAll(tree(slice.estimate()));
                curve.add(point);
            }
            if (!curve.isEmpty()) {
                measure.put("curve", curve);
            }
            measures.add(measure);
        }
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("format", 1);
        tree.put("model", result.model());
        result.unit()
                .ifPresent(
                        unit -> tree.put("unit", Timekeeping.NONE.withUnit(unit).name()));
        result.opens().ifPresent(clock -> tree.put("opens", clock.toString()));
        tree.put("seed", result.seed());
        tree.put("confidence", result.confidence());
        tree.put("status", Wording.status(result.status()));
        tree.put("events", result.events());
        tree.put("simulatedTime", result.simulatedTime());
        tree.put("warmup", result.warmup());
        tree.put("seconds", result.seconds());
        tree.put(
                "warnings",
                Stream.concat(warnings.stream(), result.warnings().stream()).toList());
        tree.put("watched", result.watched());
        if (explained) {
            tree.put("explanation", result.explanation());
        }
        tree.put("measures", measures);
        return tree;
    }

    public static Map<String, Object> tree(Estimate estimate) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("name", estimate.name());
        tree.put("estimate", estimate.value());
        tree.put("standardError", estimate.standardError());
        tree.put("low", estimate.low());
        tree.put("high", estimate.high());
        tree.put("estimator", estimate.estimator());
        tree.put("analysis", estimate.analysis());
        tree.put("varianceRatio", estimate.varianceRatio());
        tree.put("exact", estimate.isExact());
        tree.put("warnings", estimate.warnings());
        tree.put("notes", estimate.notes());
        return tree;
    }

    /** One row for each estimate, followed by one for each slice of its curve. */
    public static List<List<Object>> rows(Result result) {
        List<List<Object>> rows = new ArrayList<>();
        for (Estimate estimate : result.estimates()) {
            rows.add(row(result, new Slice(Double.NaN, Double.NaN, estimate)));
            curve(result, estimate).forEach(slice -> rows.add(row(result, slice)));
        }
        return rows;
    }

    /** The same, but a result without estimates has one row for its status and warnings. */
    public static List<List<Object>> rowsOrStatus(Result result) {
        if (!result.estimates().isEmpty()) {
            return rows(result);
        }
        Map<String, Object> known = Map.of(
                "model",
                result.model(),
                "seed",
                result.seed(),
                "status",
                Wording.status(result.status()),
                "warnings",
                Sentences.join(result.warnings()));
        return List.of(
                COLUMNS.stream().map(column -> known.getOrDefault(column, "")).toList());
    }

    private static List<Object> row(Result result, Slice slice) {
        Estimate e = slice.estimate();
        return List.of(
                result.model(),
                result.seed(),
                Wording.status(result.status()),
                e.name(),
                slice.from(),
                slice.to(),
                e.value(),
                e.standardError(),
                e.low(),
                e.high(),
                result.confidence(),
                e.estimator(),
                e.analysis(),
                e.varianceRatio(),
                Sentences.join(e.warnings()));
    }

    /** Of several methods side by side, the chosen one carries the curve. */
    private static List<Slice> curve(Result result, Estimate estimate) {
        return isChosen(result, estimate) ? result.curve(estimate.name()) : List.of();
    }

    /** Says whether this is the method that the experiment prefers for its measure. */
    public static boolean isChosen(Result result, Estimate estimate) {
        return result.get(estimate.name()).estimator().equals(estimate.estimator());
    }
}
