package dev.sojourn.cli.reproduce;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * One figure of a paper's table, as the paper's resource file gives it.
 *
 * @param setting the case, as words of the form key=value
 * @param spread the standard error of the printed figure, or with a percent sign that of its logarithm
 * @param exact empty if unknown; after a tilde, only a limit, which the figure need not meet
 */
record TableEntry(
        String table, String setting, String quantity, String printed, String spread, String exact, String note) {
    /** By how many of its standard errors a printed figure may be off. */
    private static final double PRINTED_TOLERANCE = 3;
    /** Exact values are kept to seven digits. */
    private static final double EXACT_ROUNDING = 1e-6;

    enum Finding {
        NONE(""),
        PRINTED("paper differs"),
        OURS("SOJOURN DIFFERS");

        final String words;

        Finding(String words) {
            this.words = words;
        }
    }

    static List<TableEntry> of(String paper) {
        try (InputStream in = Objects.requireNonNull(TableEntry.class.getResourceAsStream(paper + ".csv"));
                CSVParser rows = CSVParser.parse(in, StandardCharsets.UTF_8, CSVFormat.DEFAULT)) {
            return rows.stream()
                    .skip(1)
                    .map(r -> new TableEntry(r.get(0), r.get(1), r.get(2), r.get(3), r.get(4), r.get(5), r.get(6)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException("the figures of " + paper + " cannot be read", e);
        }
    }

    Optional<String> find(String key) {
        return Arrays.stream(setting.split(" ", -1))
                .filter(word -> word.startsWith(key + "="))
                .map(word -> word.substring(key.length() + 1))
                .findFirst();
    }

    String text(String key) {
        return find(key).orElseThrow();
    }

    double number(String key) {
        return Double.parseDouble(text(key));
    }

    /** The case without some keys. Entries that agree in it can share their runs. */
    String without(String... keys) {
        return setting.replaceAll(" (" + String.join("|", keys) + ")=\\S+", "");
    }

    /** Holds our figure against the exact one, allowing so many standard errors, and then the printed figure. */
    Finding judge(SeededRuns.Figure ours, double tolerance) {
        boolean known = !exact.isEmpty() && !exact.startsWith("~");
        double truth = known ? Double.parseDouble(exact) : ours.value();
        if (!(Math.abs(ours.value() - truth) <= tolerance * ours.error() + EXACT_ROUNDING * Math.abs(truth))) {
            return Finding.OURS;
        }
        BigDecimal figure = new BigDecimal(printed);
        double half = figure.ulp().doubleValue() / 2;
        double nearest = Math.max(figure.doubleValue() - half, Math.min(figure.doubleValue() + half, truth));
        double ourError = known ? EXACT_ROUNDING * Math.abs(truth) : ours.error();
        double distance = spread.endsWith("%")
                ? Math.log(nearest / truth)
                        / Math.hypot(Double.parseDouble(spread.replace("%", "")) / 100, ourError / truth)
                : (nearest - truth) / Math.hypot(Double.parseDouble(spread), ourError);
        return Math.abs(distance) > PRINTED_TOLERANCE ? Finding.PRINTED : Finding.NONE;
    }
}
