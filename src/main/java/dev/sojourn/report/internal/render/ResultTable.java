package dev.sojourn.report.internal.render;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Slice;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Terms;
import dev.sojourn.report.internal.text.TextTable;
import dev.sojourn.report.internal.text.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/** A result as text for a terminal. */
final class ResultTable {
    /** About what fits on a screen. */
    private static final int SCREEN = 40;

    private final Result result;
    private final Terms terms;
    private final Set<String> watched;
    /** The watched measures that get their curves and their methods shown. */
    private final List<String> featured;

    private final Optional<LossOverview> overview;
    private final Map<String, List<Estimate>> byMeasure = new LinkedHashMap<>();
    private final boolean sideBySide;
    private final StringBuilder text = new StringBuilder();

    private ResultTable(Result result, Optional<LossOverview> overview) {
        this.result = result;
        terms = Terms.inTable(result);
        watched = new LinkedHashSet<>(result.watched());
        this.overview = overview;
        featured = overview.map(network -> network.featured(result)).orElse(result.watched());
        for (Estimate estimate : result.estimates()) {
            byMeasure
                    .computeIfAbsent(estimate.name(), name -> new ArrayList<>())
                    .add(estimate);
        }
        sideBySide = byMeasure.size() < result.estimates().size();
    }

    static String of(Result result, boolean explained) {
        return of(result, LossOverview.of(result), explained);
    }

    static String of(Result result, Optional<LossOverview> overview, boolean explained) {
        ResultTable table = new ResultTable(result, overview);
        table.line(result.model() + ": " + Wording.effort(result));
        if (!result.status().isDone()) {
            table.line(Wording.meaning(result.status()));
        }
        table.overview.ifPresentOrElse(table::network, table::measures);
        table.curves();
        table.section("Notes", Wording.remarks(result.estimates(), ResultTable::notes));
        if (explained) {
            table.explanation();
        }
        return table.text.toString();
    }

    /** That a value is exact is in the table already. */
    private static List<String> notes(Estimate estimate) {
        return estimate.notes().stream()
                .filter(note -> !note.startsWith("exact to rounding"))
                .toList();
    }

    /** The watched measures come first, or last where the others would push them off the screen. */
    private void measures() {
        List<String> others = byMeasure.keySet().stream()
                .filter(name -> !watched.contains(name))
                .toList();
        boolean tall = result.estimates().size() > SCREEN;
        TextTable table = newTable();
        List<String> first = tall ? others : List.copyOf(watched);
        List<String> second = tall ? List.copyOf(watched) : others;
        rows(table, first);
        if (!first.isEmpty() && !second.isEmpty()) {
            if (tall) {
                table.repeatHeader();
            } else {
                table.row();
            }
        }
        rows(table, second);
        end(table);
    }

    /** The total, the worst pairs and the fullest links come first. The rest follow if they fit on the screen. */
    private void network(LossOverview network) {
        TextTable table = newTable();
        Set<String> rest = new LinkedHashSet<>(byMeasure.keySet());
        BiConsumer<String, List<String>> group = (heading, wanted) -> {
            // Models that are compared may have different pairs and links.
            List<String> names = wanted.stream()
                    .filter(name -> rest.contains(name) || (watched.contains(name) && !byMeasure.containsKey(name)))
                    .toList();
            if (!names.isEmpty()) {
                rows(heading.isEmpty() ? table : table.heading(heading), names);
                names.forEach(rest::remove);
            }
        };
        group.accept("", network.rows(List.of(network.total())));
        group.accept(network.worstHeading(), network.rows(network.worst()));
        group.accept(network.fullestHeading(), network.rows(network.fullest()));
        group.accept("Other watched measures", featured);
        group.accept("Other measures", rest.size() > SCREEN ? List.of() : List.copyOf(rest));
        end(table);
        if (!rest.isEmpty()) {
            line(Digits.count(rest.size()) + " more measures are in the CSV, the JSON and the report.");
        }
    }

    private TextTable newTable() {
        return new TextTable("  Measure", "Estimate", intervalHeading(), "+/-", "Estimator", "Variance ratio");
    }

    private void end(TextTable table) {
        text.append('\n').append(table).append('\n');
        boolean doubts = result.estimates().stream().anyMatch(e -> !e.warnings().isEmpty());
        line("* watched" + (sideBySide ? "   > chosen" : "") + (doubts ? "   ! has a warning" : ""));
    }

    private void rows(TextTable table, List<String> names) {
        int sinceHeader = 0;
        String group = "";
        for (String name : names) {
            String owner = name.substring(0, Math.max(0, name.indexOf('.')));
            if (sinceHeader >= SCREEN && (!owner.equals(group) || sinceHeader >= 2 * SCREEN)) {
                table.repeatHeader();
                sinceHeader = 0;
            }
            group = owner;
            String label = (watched.contains(name) ? "* " : "  ") + name;
            for (Estimate estimate : byMeasure.getOrDefault(name, List.of(result.get(name)))) {
                String mark = !sideBySide ? "" : ResultData.isChosen(result, estimate) ? "> " : "  ";
                table.row(
                        label,
                        terms.marked(estimate),
                        terms.interval(estimate),
                        Wording.precision(estimate),
                        mark + estimate.estimator(),
                        !sideBySide && estimate.varianceRatio() == 1 ? "" : Wording.gain(estimate));
                label = "";
                sinceHeader++;
            }
        }
    }

    private String intervalHeading() {
        return Digits.percent(result.confidence(), 6) + " interval";
    }

    /** Only the watched measures' curves, since JSON and CSV have them all. */
    private void curves() {
        for (String name : featured) {
            List<Slice> curve = result.curve(name);
            if (!curve.isEmpty()) {
                TextTable table = new TextTable("  From", "To", "Estimate", intervalHeading());
                for (Slice slice : curve) {
                    table.row(
                            "  " + terms.instant(slice.from()),
                            terms.instant(slice.to()),
                            terms.marked(slice.estimate()),
                            terms.interval(slice.estimate()));
                }
                line("");
                line(name + " over time");
                text.append(table);
            }
        }
    }

    private void explanation() {
        section("How the run was planned", result.explanation());
        for (String name : featured) {
            section("Methods for " + name, result.get(name).explanation());
        }
    }

    private void section(String title, List<String> lines) {
        if (!lines.isEmpty()) {
            line("");
            line(title);
            lines.forEach(each -> line("  " + each));
        }
    }

    private void line(String line) {
        text.append(TextTable.printable(line)).append('\n');
    }
}
