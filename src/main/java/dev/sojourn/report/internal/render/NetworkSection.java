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
    private static final int MOST_NODES = 60;

    private static final int MOST_EDGES = 200;

    /** Where more stations than this have arrivals or an exit, each says so itself, in place of an arrow. */
    private static final int MOST_ENDS = 6;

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
            legend = section.draw(network);
        } else if (experiment.model() instanceof LossNetwork network) {
            section.draw(network);
            legend = "Each class of calls points to the links that it uses.";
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

    /** Returns how to read it. */
    private String draw(Queueing network) {
        Map<List<String>, Set<String>> shares = new LinkedHashMap<>();
        for (Queueing.Arc arc : network.arcs()) {
            // No station has an empty name or is called exit.
            shares.computeIfAbsent(
                            List.of(Objects.requireNonNullElse(arc.from(), ""), arc.to()), key -> new LinkedHashSet<>())
                    .add(Double.isNaN(arc.probability()) ? "" : Digits.percent(arc.probability(), 3));
        }
        Map<List<String>, String> labels = new LinkedHashMap<>();
        shares.forEach((ends, all) -> labels.put(
                ends, all.size() > 1 ? "by class" : all.iterator().next().replace("100%", "")));
        boolean manyIn =
                labels.keySet().stream().filter(ends -> ends.get(0).isEmpty()).count() > MOST_ENDS;
        boolean manyOut = labels.keySet().stream()
                        .filter(ends -> ends.get(1).equals("exit"))
                        .count()
                > MOST_ENDS;
        if (!manyIn && labels.keySet().stream().anyMatch(ends -> ends.get(0).isEmpty())) {
            diagram.box("", Diagram.Kind.END, "arrivals", Double.NaN);
        }
        for (String station : network.stations()) {
            String in = manyIn && labels.remove(List.of("", station)) != null ? "in" : "";
            String out = manyOut ? labels.remove(List.of(station, "exit")) : null;
            units(
                    station,
                    station,
                    Diagram.Kind.BOX,
                    ".number",
                    " present",
                    out == null ? in : ((in.isEmpty() ? "" : "in · ") + "out " + out).strip());
        }
        labels.forEach((ends, label) -> {
            diagram.box(ends.get(0), Diagram.Kind.END, "arrivals", Double.NaN);
            diagram.box(ends.get(1), Diagram.Kind.END, "exit", Double.NaN);
            diagram.arrow(ends.get(0), ends.get(1), label, Diagram.Line.SOLID);
        });
        network.resources().forEach((resource, stations) -> {
            units("\0" + resource, resource, Diagram.Kind.RESOURCE, BUSY, " in use", "");
            stations.forEach(station -> diagram.arrow("\0" + resource, station, "", Diagram.Line.DOTTED));
        });
        diagram.explainBars("utilization");
        diagram.explain(Diagram.Kind.RESOURCE, "a resource");
        diagram.explain(Diagram.Line.DOTTED, "a station that needs it");
        diagram.explain(Diagram.Kind.DOWN, "breaks down");
        return "The arrows are the ways that customers go"
                + (labels.values().stream().allMatch(String::isEmpty) ? "." : ", each with the share that takes it.")
                + (manyIn ? " A box says \"in\" if customers arrive there." : "")
                + (manyOut ? " It says \"out\" with the share that then leaves." : "");
    }

    /** Adds a station or a resource. One without a limit has no utilization, and shows another measure. */
    private void units(String id, String name, Diagram.Kind kind, String otherwise, String noun, String more) {
        double busy = value(name + ".utilization");
        double down = value(name + ".down");
        diagram.box(
                id,
                down > 0 && kind == Diagram.Kind.BOX ? Diagram.Kind.DOWN : kind,
                name,
                busy,
                Double.isNaN(busy)
                        ? Digits.significant(value(name + otherwise), 3) + noun
                        : Digits.percent(busy, 3) + " busy",
                load(name),
                down > 0 ? "down " + Digits.percent(down, 2) : "",
                more);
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
            diagram.box(
                    "class " + calls,
                    Diagram.Kind.BOX,
                    calls,
                    Double.NaN,
                    Double.isNaN(lost) ? "" : lost == 0 ? "no loss seen" : Digits.percent(lost, 3) + " lost");
        });
        network.circuits().forEach((link, circuits) -> {
            double up = value(link + ".availability");
            diagram.box(
                    "link " + link,
                    up < 1 ? Diagram.Kind.DOWN : Diagram.Kind.RESOURCE,
                    link,
                    value(link + ".occupancy") / circuits,
                    circuits + " circuits",
                    up == 0 ? "" : load(link),
                    up == 0 ? "down" : up < 1 ? "down " + Digits.percent(1 - up, 2) + " of the time" : "");
        });
        network.routes().forEach((calls, routes) -> routes.stream()
                .flatMap(List::stream)
                .distinct()
                .forEach(link -> diagram.arrow(
                        "class " + calls,
                        "link " + link,
                        "",
                        routes.get(0).contains(link) ? Diagram.Line.SOLID : Diagram.Line.DASHED)));
        diagram.explain(Diagram.Kind.RESOURCE, "a link");
        diagram.explain(Diagram.Kind.DOWN, "a link that is down, at times or throughout");
        diagram.explainBars("circuits in use");
        diagram.explain(Diagram.Line.SOLID, "first route");
        diagram.explain(Diagram.Line.DASHED, "alternative route");
    }

    private String load(String resource) {
        Double load = loads.get(resource);
        return load == null ? "" : "load " + Digits.percent(load, 3);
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
                .forEach(load -> grid.row(load.getKey(), Digits.percent(load.getValue(), 3))
                        .bar(load.getValue()));
        return grid;
    }
}
