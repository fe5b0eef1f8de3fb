package dev.sojourn.report.internal.render;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Outline;
import dev.sojourn.experiment.Result;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.report.internal.html.Diagram;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.html.HtmlTable;
import dev.sojourn.report.internal.text.Digits;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The part of a page that shows the network and its loads. */
final class NetworkSection {
    /** A larger network gets a table of its busiest resources instead of a diagram. */
    private static final int MOST_NODES = 40;

    private static final int MOST_EDGES = 120;
    private static final int BUSIEST = 15;
    private static final String BUSY = ".busy";

    private final Map<String, Double> loads;
    private final Map<String, Estimate> measures = new HashMap<>();
    private final Diagram diagram = new Diagram();

    private NetworkSection(Map<String, Double> loads, Result result) {
        this.loads = loads;
        result.estimates().forEach(estimate -> measures.put(estimate.name(), result.get(estimate.name())));
    }

    static void add(HtmlPage page, String heading, Experiment experiment, Result result) {
        Outline outline = experiment.outline();
        // Loads are those of the long run, which can be far from those before a horizon.
        NetworkSection section = new NetworkSection(outline.horizon().isPresent() ? Map.of() : outline.loads(), result);
        String legend = "";
        if (experiment.model() instanceof Queueing network) {
            section.draw(network);
            legend = "The bars show the measured utilization. A number on an arrow is the share that goes that way.";
        } else if (experiment.model() instanceof LossNetwork network) {
            section.draw(network);
            legend =
                    "Classes of calls are on the left and links on the right. Solid arrows are first routes, and dashed"
                            + " ones are alternatives. The bars show the share of circuits that are busy.";
        }
        if (!legend.isEmpty() && section.diagram.isWithin(MOST_NODES, MOST_EDGES)) {
            page.section(heading);
            page.paragraph(legend + (section.loads.isEmpty() ? "" : " Load is the work offered over the capacity."));
            page.diagram(section.diagram);
        } else if (!section.loads.isEmpty()) {
            page.section("The highest loads");
            page.table(section.busiest());
        }
        if (experiment.model() instanceof Queueing) {
            section.addResources(page);
        }
    }

    private void draw(Queueing network) {
        for (String station : network.stations()) {
            double busy = value(station + ".utilization");
            String use = Double.isNaN(busy)
                    ? Digits.significant(value(station + ".number"), 3) + " present"
                    : Digits.percent(busy, 3) + " busy";
            diagram.box(station, station, load(station) + use, busy);
        }
        Map<List<String>, Set<String>> shares = new LinkedHashMap<>();
        for (Queueing.Arc arc : network.arcs()) {
            // No station has an empty name or is called exit.
            String from = Objects.requireNonNullElse(arc.from(), "");
            if (from.isEmpty()) {
                diagram.end(from, "arrivals");
            }
            if (arc.to().equals("exit")) {
                diagram.end("exit", "exit");
            }
            shares.computeIfAbsent(List.of(from, arc.to()), key -> new LinkedHashSet<>())
                    .add(Double.isNaN(arc.probability()) ? "" : Digits.percent(arc.probability(), 3));
        }
        shares.forEach((ends, labels) -> {
            String label = labels.size() > 1 ? "by class" : labels.iterator().next();
            diagram.arrow(ends.get(0), ends.get(1), label.equals("100%") ? "" : label, false);
        });
    }

    /** A resource with a limited number of units is known by its two measures. */
    private void addResources(HtmlPage page) {
        List<String> resources = measures.keySet().stream()
                .filter(name -> name.endsWith(BUSY))
                .map(name -> name.substring(0, name.length() - BUSY.length()))
                .filter(name -> Double.isFinite(value(name + ".utilization")))
                .sorted(Comparator.comparingDouble((String name) -> -value(name + ".utilization"))
                        .thenComparing(name -> name))
                .limit(BUSIEST)
                .toList();
        if (!resources.isEmpty()) {
            HtmlTable table = new HtmlTable("Resource", "Mean units held", "Utilization");
            for (String name : resources) {
                double share = value(name + ".utilization");
                table.row(name, Digits.significant(value(name + BUSY), 3), Digits.percent(share, 3))
                        .bar(share);
            }
            page.section("Resources");
            page.table(table);
        }
    }

    private void draw(LossNetwork network) {
        network.routes().keySet().forEach(calls -> {
            double lost = value(calls + ".blocking");
            String text = Double.isNaN(lost) ? "" : lost == 0 ? "no loss seen" : Digits.percent(lost, 3) + " lost";
            diagram.box("class " + calls, calls, text, Double.NaN);
        });
        network.circuits()
                .forEach((link, circuits) -> diagram.box(
                        "link " + link,
                        link,
                        load(link) + circuits + " circuits",
                        value(link + ".occupancy") / circuits));
        network.routes().forEach((calls, routes) -> routes.stream()
                .flatMap(List::stream)
                .distinct()
                .forEach(link -> diagram.arrow(
                        "class " + calls, "link " + link, "", !routes.get(0).contains(link))));
    }

    private String load(String resource) {
        Double load = loads.get(resource);
        return load == null ? "" : "load " + Digits.significant(load, 3) + " · ";
    }

    private double value(String measure) {
        Estimate estimate = measures.get(measure);
        return estimate == null ? Double.NaN : estimate.value();
    }

    private HtmlTable busiest() {
        HtmlTable grid = new HtmlTable("Resource", "Offered load over capacity");
        loads.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(BUSIEST)
                .forEach(load -> grid.row(load.getKey(), Digits.significant(load.getValue(), 3))
                        .bar(load.getValue()));
        return grid;
    }
}
