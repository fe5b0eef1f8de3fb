package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.options.DataOption;
import dev.sojourn.files.internal.options.OptionValue;
import dev.sojourn.files.internal.options.TypedValue;
import dev.sojourn.files.internal.options.WrittenValue;
import dev.sojourn.files.internal.table.ArrivalRates;
import dev.sojourn.files.internal.table.Durations;
import dev.sojourn.files.internal.table.Instants;
import dev.sojourn.files.internal.table.TableSpec;
import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.files.internal.yaml.Replays;
import dev.sojourn.internal.Checks;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.random.Fit;
import dev.sojourn.random.Fits;
import dev.sojourn.random.Law;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Reads the parts of a model file that take their numbers from a table. */
public final class DataReader {
    private static final List<DataOption> OF_ARRIVALS = List.of(
            DataOption.UNIT,
            DataOption.SHEET,
            DataOption.COLUMN,
            DataOption.WHERE,
            DataOption.SCALE,
            DataOption.INSTANTS,
            DataOption.NOTATION);

    private DataReader() {}

    /** Reads a law whose {@code dist} is {@code empirical}, {@code trace} or {@code fit}. */
    static Law law(String dist, Node node) {
        node.find("counts").ifPresent(counts -> {
            throw counts.error(
                    "counts of arrivals give a rate, and no law", "Write them as 'rate: {file, column, counts}'.");
        });
        node.find("censored").filter(censored -> !dist.equals("fit")).ifPresent(censored -> {
            throw censored.error("only a fit can allow for censored values", "Write 'dist: fit'.");
        });
        Fields f = dist.equals("fit")
                ? fields(node, "dist", "until", "censored", "family")
                : fields(node, "dist", "until");
        Durations column = Durations.read(spec(f));
        note(node, column.summary(), column.warnings());
        return switch (dist) {
            case "empirical" -> Law.empirical(column.values());
            case "trace" -> trace(node, column);
            default -> fit(node, f, column);
        };
    }

    /** Says whether a rate is given by data, as in {@code {file: calls.csv, column: start, period: 24, step: 1}}. */
    public static boolean isProfile(Node rate) {
        return rate.isMapping() && rate.find("file").isPresent();
    }

    public static ArrivalRates profile(Node rate) {
        Fields f = fields(rate, "period", "step", "counts", "rates", "per", "until", "empty-periods");
        TableSpec spec = spec(f);
        BiFunction<String, Double, Double> length = (key, otherwise) -> f.optional(key)
                .map(value -> value.build(() -> Checks.positive(key, value.number())))
                .orElse(otherwise);
        ArrivalRates profile = rate.build(() -> ArrivalRates.read(
                spec, length.apply("period", Double.POSITIVE_INFINITY), length.apply("step", Double.NaN)));
        note(rate, profile.summary(), profile.warnings());
        return profile;
    }

    /** Reads the {@code times} of all sources that take them from a table. They share their time 0, and are read before any law. */
    static Map<Node, Arrivals> logs(List<Node> times) {
        Map<Node, Instants> read = new LinkedHashMap<>();
        times.forEach(node -> read.put(node, node.build(() -> Instants.read(spec(fields(node))))));
        Map<Node, Arrivals> logs = new HashMap<>();
        read.forEach((node, instants) -> node.apply(() -> {
            double[] byRow = instants.byRow(List.copyOf(read.values()));
            note(node, instants.summary(byRow), instants.warnings());
            node.document().replays().addArrivals(instants.log(), byRow);
            logs.put(node, Arrivals.logged(instants.log(), byRow));
        }));
        return logs;
    }

    static void note(Node node, String summary, List<String> warnings) {
        node.document().read(summary);
        warnings.forEach(node.document()::warn);
    }

    private static Fields fields(Node node, String... more) {
        return new Fields(
                node,
                Stream.of(Stream.of("file"), OF_ARRIVALS.stream().map(DataOption::key), Stream.of(more))
                        .flatMap(keys -> keys)
                        .toList());
    }

    private static TableSpec spec(Fields f) {
        return spec(f, DataOption.values());
    }

    /** The table that {@code file} names, with these of its options. */
    static TableSpec spec(Fields f, DataOption... options) {
        Node name = f.required("file");
        TableSpec spec = new TableSpec(name.document().dataFile(name));
        spec.time = name.document().time();
        for (DataOption option : options) {
            f.ifPresent(option.key(), value -> {
                if (!option.isCondition()) {
                    option.apply(spec, values(value.oneOrMore().stream()));
                } else if (value.entries().isEmpty()) {
                    throw value.error("no column is named", "Write it as in {type: sales}.");
                } else {
                    value.entries()
                            .forEach(entry -> option.apply(
                                    spec,
                                    values(Stream.concat(Stream.of(entry.key()), entry.value().oneOrMore().stream()))));
                }
            });
        }
        return spec;
    }

    private static List<OptionValue> values(Stream<Node> nodes) {
        return nodes.<OptionValue>map(node -> node.isEmpty() ? new TypedValue("") : new WrittenValue(node, Path.of("")))
                .toList();
    }

    /** A trace from the table of some arrivals goes by their rows. */
    private static Law trace(Node node, Durations column) {
        Replays replays = node.document().replays();
        if (replays.addTrace(column.log(), column.gaps)) {
            node.warn(
                    "the gaps and the durations of one log are replayed apart, so the first arrival is lost and customers get other rows'"
                            + " durations. To keep the rows together, give the source 'times: {file, column}' in place of 'gap'.");
        }
        if (column.gaps || !replays.hasArrivals(column.log())) {
            return Law.trace(column.values());
        }
        double[] byRow = column.byRow();
        long lacking = replays.arrivalsWithout(column.log(), byRow);
        if (lacking > 0) {
            node.warn(
                    lacking
                            + " of the log's arrivals have no value here. One who needs it gets that of another row, at random.");
        }
        return Law.logged(column.log(), byRow);
    }

    private static Law fit(Node node, Fields f, Durations column) {
        Fits fits = column.fits();
        Fit fit = fits.recommended();
        if (f.has("family")) {
            Node asked = f.required("family");
            String family = asked.keyword(Fits.families().toArray(String[]::new));
            fit = fits.ranking().stream()
                    .filter(candidate -> candidate.family().equals(family))
                    .findFirst()
                    .orElseThrow(() -> asked.error(
                            "no " + family + " law fits these data",
                            "Leave out 'family' to get " + fits.recommended().text() + "."));
        }
        node.warn("fitted " + fit.text() + " to " + fits.count()
                + " values. Intervals do not include the error of the fit.");
        fits.warnings(fit).forEach(node::warn);
        return fit.law();
    }
}
