package dev.sojourn.files.internal.model;

import dev.sojourn.files.Notation;
import dev.sojourn.files.internal.table.ArrivalRates;
import dev.sojourn.files.internal.table.ColumnSpec;
import dev.sojourn.files.internal.table.Durations;
import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.random.Fit;
import dev.sojourn.random.Fits;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Reads the parts of a model file that take their numbers from a column of data. */
public final class DataReader {
    private DataReader() {}

    /** Reads a law whose {@code dist} is {@code empirical}, {@code trace} or {@code fit}. */
    static Law law(String dist, Node node) {
        Fields f = dist.equals("fit") ? fields(node, "dist", "instants", "family") : fields(node, "dist", "instants");
        ColumnSpec file = file(f);
        Durations column = (f.has("instants") && f.required("instants").flag() ? file.withInstants() : file).read();
        column.warnings().forEach(node.document()::warn);
        return switch (dist) {
            case "empirical" -> Law.empirical(column.values());
            case "trace" -> Law.trace(column.values());
            default -> fit(node, f, column);
        };
    }

    /** Says whether a rate is given by data, as in {@code {file: calls.csv, column: start, period: 24, step: 1}}. */
    public static boolean isProfile(Node rate) {
        return rate.isMapping() && rate.find("file").isPresent();
    }

    public static ArrivalRates profile(Node rate) {
        Fields f = fields(rate, "period", "step");
        ColumnSpec file = file(f);
        double step = f.required("step").number();
        ArrivalRates profile = rate.build(
                () -> f.has("period") ? file.profile(f.required("period").number(), step) : file.profile(step));
        profile.warnings().forEach(rate.document()::warn);
        return profile;
    }

    private static Fields fields(Node node, String... more) {
        List<String> keys = new ArrayList<>(List.of("file", "column", "unit", "scale", "notation"));
        keys.addAll(List.of(more));
        return new Fields(node, keys);
    }

    private static ColumnSpec file(Fields f) {
        Node name = f.required("file");
        ColumnSpec file = ColumnSpec.of(name.document().dataFile(name));
        if (f.has("column")) {
            file = file.withColumn(f.required("column").resolved());
        }
        if (f.has("unit")) {
            file = file.withUnit(f.required("unit").keyword(TimeUnit.class));
        }
        if (f.has("notation")) {
            file = file.withNotation(f.required("notation").keyword(Notation.class));
        }
        ColumnSpec unscaled = file;
        return f.optional("scale")
                .map(scale -> scale.build(() -> unscaled.withScale(scale.number())))
                .orElse(unscaled);
    }

    private static Law fit(Node node, Fields f, Durations column) {
        Fits fits = column.fits();
        Fit fit = fits.best();
        if (f.has("family")) {
            Node asked = f.required("family");
            String family = asked.keyword(Fits.families().toArray(String[]::new));
            fit = fits.ranking().stream()
                    .filter(candidate -> candidate.family().equals(family))
                    .findFirst()
                    .orElseThrow(() -> asked.error(
                            "no " + family + " law fits these data",
                            "Leave out 'family' to get " + fits.best().text() + "."));
        }
        node.warn("fitted " + fit.text() + " to " + fits.count()
                + " values. Intervals do not include the error of the fit.");
        fits.warnings(fit).forEach(node::warn);
        return fit.law();
    }
}
