package dev.sojourn.report.internal.render;

import dev.sojourn.engine.Dimension;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Slice;
import dev.sojourn.experiment.Status;
import dev.sojourn.report.internal.html.Chart;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.html.HtmlTable;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Terms;
import dev.sojourn.report.internal.text.Wording;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parts of a page that tell of one result. */
final class ResultSections {
    /** How many of the watched measures get a card and charts of their own. */
    static final int FEATURED = 6;

    private static final int IN_SENTENCE = 3;
    /** More measures than this are folded away. */
    private static final int OPEN_ROWS = 40;

    private final HtmlPage page;
    private final Result result;
    private final List<Estimate> featured;
    private final String level;
    private final Terms terms;

    ResultSections(HtmlPage page, Result result, Terms terms) {
        this.terms = terms;
        this.page = page;
        this.result = result;
        featured = foremost(result).stream().limit(FEATURED).map(result::get).toList();
        level = Digits.percent(result.confidence(), 6);
    }

    /** The watched measures, with the most important first. */
    private static List<String> foremost(Result result) {
        return LossOverview.of(result).map(network -> network.featured(result)).orElse(result.watched());
    }

    /** The answer in one sentence, after the reason not to trust it if there is one. */
    static String sentence(Result result) {
        List<String> clauses = foremost(result).stream()
                .limit(IN_SENTENCE)
                .map(name -> name + " " + Terms.onPage(result).claim(result.get(name)))
                .toList();
        return sentence(result, clauses);
    }

    /** What a model without a steady state measured is no answer, so it is kept out of the headline. */
    private static boolean hasAnswer(Result result) {
        return !EnumSet.of(Status.UNSTABLE, Status.DEADLOCK, Status.STALLED).contains(result.status());
    }

    static String sentence(Result result, List<String> clauses) {
        if (!hasAnswer(result)) {
            return Wording.meaning(result.status());
        }
        boolean intervals =
                result.watched().stream().map(result::get).anyMatch(e -> !e.isExact() && Double.isFinite(e.high()));
        String confidence = "With " + Digits.percent(result.confidence(), 6)
                + (clauses.size() > 1 ? " confidence in each: " : " confidence, ");
        return (result.status().isDone() ? "" : Wording.meaning(result.status()) + " ")
                + (intervals ? confidence : "The run finds that ") + Wording.series(clauses) + ".";
    }

    /** The suffix follows each measure's name. */
    void cards(String suffix) {
        page.cards(featured.stream()
                .filter(e -> hasAnswer(result))
                .map(e -> new HtmlPage.Card(e.name() + suffix, terms.value(e), detail(e), e.meaning()))
                .toList());
    }

    /** The interval, and a short time in a smaller unit. */
    private String detail(Estimate e) {
        return terms.time()
                        .natural(e.value())
                        .filter(text -> e.dimension() == Dimension.TIME)
                        .map(text -> "about " + text + " · ")
                        .orElse("")
                + (e.isExact() ? "exact to rounding" : level + " interval: " + terms.interval(e));
    }

    void all(@Nullable Experiment experiment) {
        LossOverview.of(result).filter(network -> hasAnswer(result)).ifPresent(this::overview);
        if (experiment != null) {
            NetworkSection.add(page, "The network", experiment, result);
            InputSection.add(page, experiment.outline(), terms);
        }
        curves();
        measures("Measures");
        if (experiment != null) {
            PathSections.add(page, experiment, result);
        }
        convergence();
        methods();
    }

    private void overview(LossOverview network) {
        page.section(network.worstHeading());
        page.paragraph(
                "Of all calls, the share that is lost " + terms.claim(network.total()) + ". "
                        + (network.worst().isEmpty()
                                ? "No pair was seen to lose a call."
                                : "The pairs are ranked by their estimates, so where intervals overlap the order may be chance."));
        ranking(
                "Pair",
                "Calls lost",
                network.worst(),
                network.worst().isEmpty() ? 1 : network.worst().get(0).value());
        if (!network.fullest().isEmpty()) {
            page.section(network.fullestHeading());
            ranking("Link", "Circuits in use", network.fullest(), 1);
        }
    }

    private void ranking(String owner, String what, List<Estimate> ranked, double fullBar) {
        HtmlTable grid = new HtmlTable(owner, level + " interval", what);
        for (Estimate e : ranked) {
            grid.row(LossOverview.owner(e), terms.interval(e), terms.marked(e)).bar(e.value() / fullBar);
        }
        if (!ranked.isEmpty()) {
            page.table(grid);
        }
    }

    void measures(String heading) {
        page.section(heading);
        page.paragraph(
                "Each interval covers the true value of the model's measure with " + level
                        + " confidence. It does not allow for errors in the model or its data. Watched measures are in bold, and ! marks a warning.");
        Set<String> watched = new LinkedHashSet<>(result.watched());
        // Of measures that are always equal, a watched one is shown, or else the first.
        Set<String> shown = watched.stream()
                .map(name -> result.get(name).sameAs().orElse(name))
                .collect(Collectors.toSet());
        Map<Boolean, List<String>> byZero = result.estimates().stream()
                .filter(e -> !watched.contains(e.name()) && shown.add(e.sameAs().orElse(e.name())))
                .collect(Collectors.partitioningBy(
                        e -> e.value() == 0 && e.estimator().equals("known"),
                        Collectors.mapping(Estimate::name, Collectors.toList())));
        List<String> others = byZero.getOrDefault(false, List.of());
        List<String> zeros = byZero.getOrDefault(true, List.of());
        HtmlTable grid = measureGrid();
        watched.forEach(name -> grid.row(true, cells(result.get(name))));
        HtmlTable rest = others.size() > OPEN_ROWS ? measureGrid() : grid;
        others.forEach(name -> rest.row(cells(result.get(name))));
        page.table(grid);
        if (others.size() > OPEN_ROWS) {
            page.folded(others.size() + " other measures", () -> page.table(rest));
        }
        if (!zeros.isEmpty()) {
            page.folded("Measures that the model makes 0", () -> page.paragraph(String.join(", ", zeros)));
        }
        List<String> notes = Wording.remarks(result.estimates(), Estimate::notes);
        if (!notes.isEmpty()) {
            page.folded("Notes", () -> page.list(notes));
        }
    }

    private HtmlTable measureGrid() {
        return new HtmlTable("Measure", "Estimate", level + " interval", "±", "Estimator").optional(3, 4);
    }

    private String[] cells(Estimate e) {
        return new String[] {
            HtmlTable.noted(e.name(), e.meaning()),
            terms.marked(e),
            terms.interval(e),
            Wording.precision(e),
            e.estimator()
        };
    }

    private void curves() {
        List<String> names = featured.stream()
                .map(Estimate::name)
                .filter(name -> !result.curve(name).isEmpty())
                .toList();
        if (names.isEmpty()) {
            return;
        }
        page.section("Over time");
        page.paragraph(
                "Each step is the measure over that stretch of time, and the band is its " + level + " interval.");
        page.charts(names.stream().map(this::curve).toList());
        for (String name : names) {
            HtmlTable grid = new HtmlTable("From", "To", "Estimate", level + " interval");
            for (Slice slice : result.curve(name)) {
                grid.row(
                        terms.instant(slice.from()),
                        terms.instant(slice.to()),
                        terms.value(slice.estimate()),
                        terms.interval(slice.estimate()));
            }
            page.folded("The numbers for " + name, () -> page.table(grid));
        }
    }

    private Chart curve(String name) {
        List<Slice> slices = new ArrayList<>(result.curve(name));
        Slice last = slices.get(slices.size() - 1);
        slices.add(new Slice(last.to(), last.to(), last.estimate()));
        return Chart.overTime(
                        name, terms, slices.stream().mapToDouble(Slice::from).toArray())
                .of(last.estimate().dimension(), terms)
                .estimates(
                        name,
                        Chart.Style.STEPS,
                        slices.stream().map(Slice::estimate).toList());
    }

    void convergence() {
        List<Chart> charts = new ArrayList<>();
        for (Estimate estimate : featured) {
            double[] running = estimate.running();
            int n = running.length;
            if (n >= 4 && !estimate.isExact() && Double.isFinite(estimate.halfWidth())) {
                double[] shares = new double[n];
                double[] low = new double[n];
                double[] high = new double[n];
                for (int i = 0; i < n; i++) {
                    double widening = Math.sqrt(n / (i + 1.0));
                    shares[i] = 100.0 * (i + 1) / n;
                    low[i] = running[i] - widening * (estimate.value() - estimate.low());
                    high[i] = running[i] + widening * (estimate.high() - estimate.value());
                }
                charts.add(new Chart(estimate.name(), "% of the run", shares)
                        .of(estimate.dimension(), terms)
                        .series("estimate", Chart.Style.LINE, running, low, high)
                        .level(estimate.value(), ""));
            }
        }
        if (!charts.isEmpty()) {
            page.section("Convergence");
            page.paragraph(
                    "The estimate as the run went on, to first order. The band is the final interval, widened by the"
                            + " square-root law. A line that keeps drifting is a reason to run longer.");
            page.charts(charts);
        }
    }

    void methods() {
        page.section("Methods");
        page.paragraph(
                "The variance ratio says how many times as many events plain simulation would need for an interval"
                        + " as narrow. It is itself an estimate. The bars have a logarithmic scale.");
        HtmlTable grid = new HtmlTable("Measure", "Estimator", "Estimate", "±", "Variance ratio").optional(2, 3);
        List<Estimate> shown = result.estimates().stream()
                .filter(e -> featured.stream().anyMatch(f -> f.name().equals(e.name())))
                .toList();
        double most = shown.stream().mapToDouble(ResultSections::decades).max().orElse(0);
        for (Estimate e : shown) {
            String[] cells = {
                e.name(), e.estimator(), terms.value(e), Wording.precision(e), e.isExact() ? "exact" : Wording.gain(e)
            };
            grid.row(ResultData.isChosen(result, e), cells);
            grid.bar(decades(e) / Math.max(3, most));
        }
        page.table(grid);
        page.folded("Why these methods", () -> {
            page.list(result.explanation());
            for (Estimate estimate : featured) {
                page.subheading(estimate.name() + " (" + estimate.analysis() + ")");
                page.list(estimate.explanation());
            }
        });
    }

    private static double decades(Estimate estimate) {
        double ratio = estimate.varianceRatio();
        return !estimate.isExact() && ratio > 1 && Double.isFinite(ratio) ? Math.log10(ratio) : 0;
    }
}
