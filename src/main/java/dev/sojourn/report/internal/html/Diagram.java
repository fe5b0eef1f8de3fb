package dev.sojourn.report.internal.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Boxes and arrows, drawn as SVG: once for a wide screen, and once for a phone. */
public final class Diagram {
    /** What a box stands for. Each has its own look. */
    public enum Kind {
        BOX,
        RESOURCE,
        /** Out of order for some or all of the time. */
        DOWN,
        /** Where customers come from or go to. */
        END
    }

    /** How two boxes are joined. */
    public enum Line {
        SOLID,
        DASHED,
        /** A resource's use, which has no direction. */
        DOTTED
    }

    /** The widths of the page, in pixels. */
    private static final int WIDE = 950;

    private static final int NARROW = 350;

    /** A diagram that must shrink to less than the first is laid out in another way. At less than the second, it can be enlarged. */
    private static final double GOOD_SCALE = 0.8;

    private static final double SMALL_SCALE = 0.6;

    private static final int LONGEST_NAME = 24;

    /** With more arrows than this, their labels show only under the pointer. */
    private static final int LABELLED = 40;

    /** A bar that is fuller than this is coloured as a warning. */
    private static final double HOT = 0.9;

    /** The fill of the bar is NaN where there is none. */
    private record Shape(Kind kind, String title, List<String> details, double fill) {
        String shortTitle() {
            return title.codePointCount(0, title.length()) <= LONGEST_NAME
                    ? title
                    : title.substring(0, title.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
        }

        Placement.Point size() {
            double text = details.stream()
                    .mapToDouble(line -> 6.4 * line.length())
                    .reduce(8.2 * shortTitle().length(), Math::max);
            return new Placement.Point(
                    Math.max(kind == Kind.END ? 0 : 50, text) + 18,
                    28.0 + 14 * details.size() + (Double.isFinite(fill) ? 9 : 0));
        }
    }

    private record Arrow(int from, int to, String label, Line line) {}

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Shape> shapes = new ArrayList<>();
    private final List<Arrow> arrows = new ArrayList<>();

    /** What each look means, by its class in the style sheet. */
    private final Map<String, String> key = new LinkedHashMap<>();

    /** Adds a box, unless one with this id is there already. Empty details are left out. */
    public void box(String id, Kind kind, String title, double fill, String... details) {
        if (numbers.putIfAbsent(id, shapes.size()) == null) {
            shapes.add(new Shape(
                    kind,
                    title,
                    Stream.of(details).filter(line -> !line.isEmpty()).toList(),
                    fill));
        }
    }

    public void arrow(String from, String to, String label, Line line) {
        arrows.add(new Arrow(
                Objects.requireNonNull(numbers.get(from)), Objects.requireNonNull(numbers.get(to)), label, line));
    }

    /** Says in the key what the bars show, if there are any. */
    public void explainBars(String what) {
        shapes.stream()
                .filter(shape -> Double.isFinite(shape.fill))
                .map(shape -> shape.fill > HOT)
                .sorted()
                .forEach(hot ->
                        key.put(hot ? "hot" : "fill", hot ? what + ", over " + Math.round(100 * HOT) + "%" : what));
    }

    /** Says in the key what a kind of box or line means, if there is any. */
    public void explain(Enum<?> look, String meaning) {
        if (shapes.stream().anyMatch(shape -> shape.kind == look)
                || arrows.stream().anyMatch(arrow -> arrow.line == look)) {
            key.put(style(look), meaning);
        }
    }

    private static String style(Enum<?> look) {
        return look.name().toLowerCase(Locale.ROOT);
    }

    public boolean isWithin(int mostShapes, int mostArrows) {
        return shapes.size() <= mostShapes && arrows.size() <= mostArrows;
    }

    String html() {
        List<Placement.Point> sizes = shapes.stream().map(Shape::size).toList();
        List<Placement.Link> links = arrows.stream()
                .map(arrow -> new Placement.Link(
                        arrow.from, arrow.to, isLabelled(arrow) ? 6.6 * arrow.label.length() + 4 : 0))
                .toList();
        Map<Placement.Flow, Placement> made = new EnumMap<>(Placement.Flow.class);
        Function<Placement.Flow, Placement> place =
                flow -> made.computeIfAbsent(flow, any -> Placement.of(sizes, links, flow));
        StringBuilder html = new StringBuilder()
                .append(svg("wide", WIDE, place, Placement.Flow.RIGHT, Placement.Flow.WRAPPED, Placement.Flow.DOWN))
                .append(svg("narrow", NARROW, place, Placement.Flow.RIGHT, Placement.Flow.DOWN))
                .append("<p class='key'>");
        key.forEach((style, meaning) -> html.append(Html.format("<span><i class='%s'></i>%s</span>", style, meaning)));
        return html.append("</p>\n").toString();
    }

    private boolean isLabelled(Arrow arrow) {
        return !arrow.label.isEmpty() && arrows.size() <= LABELLED;
    }

    /** Takes the first way that fits the width, or else the narrowest. */
    private String svg(String screen, int width, Function<Placement.Flow, Placement> place, Placement.Flow... flows) {
        Placement best = Stream.of(flows)
                .map(place)
                .filter(each -> GOOD_SCALE * each.width() <= width)
                .findFirst()
                .orElseGet(() -> Stream.of(flows)
                        .map(place)
                        .min(Comparator.comparingDouble(Placement::width))
                        .orElseThrow());
        StringBuilder svg = new StringBuilder(Html.format("<div class='diagram %s'>", screen));
        if (SMALL_SCALE * best.width() > width) {
            svg.append(Html.format("<input type='checkbox' id='%s'><label for='%s'>Full size</label>", screen, screen));
        }
        svg.append(Html.format(
                "<div class='scroll'><svg role='img' aria-label='Diagram of the network' viewBox='0 0 %s %s' style='width:%spx'>"
                        + "<marker id='tip-%s' viewBox='0 0 8 8' refX='8' refY='4' markerWidth='5' markerHeight='5' orient='auto'><path d='M0 0L8 4L0 8z'/></marker>",
                best.width(), best.height(), best.width(), screen));
        for (int i = 0; i < arrows.size(); i++) {
            svg.append(draw(arrows.get(i), best.ways().get(i), screen));
        }
        for (int i = 0; i < arrows.size(); i++) {
            Placement.Point at = best.ways().get(i).label();
            svg.append(
                    isLabelled(arrows.get(i))
                            ? Html.format(
                                    "<text class='share' x='%s' y='%s'>%s</text>",
                                    at.x(), at.y() + 4, arrows.get(i).label)
                            : "");
        }
        for (int i = 0; i < shapes.size(); i++) {
            svg.append(draw(shapes.get(i), best.corners().get(i)));
        }
        return svg.append("</svg></div></div>\n").toString();
    }

    private String draw(Arrow arrow, Placement.Way way, String screen) {
        return Html.format("<polyline class='arrow %s'", style(arrow.line))
                + (arrow.line == Line.DOTTED ? "" : Html.format(" marker-end='url(#tip-%s)'", screen))
                + Html.format(
                        " points='%s'><title>%s</title></polyline>",
                        way.points().stream()
                                .map(point -> Html.format("%s,%s", point.x(), point.y()))
                                .collect(Collectors.joining(" ")),
                        shapes.get(arrow.from).title + " → " + shapes.get(arrow.to).title
                                + (arrow.label.isEmpty() ? "" : ": " + arrow.label));
    }

    private static String draw(Shape shape, Placement.Point corner) {
        Placement.Point size = shape.size();
        double middle = corner.x() + size.x() / 2;
        StringBuilder box = new StringBuilder(Html.format(
                "<g><title>%s</title><rect class='%s' x='%s' y='%s' width='%s' height='%s' rx='%s'/><text class='%s' x='%s' y='%s'>%s</text>",
                shape.title,
                style(shape.kind),
                corner.x(),
                corner.y(),
                size.x(),
                size.y(),
                shape.kind == Kind.END ? 14 : 6,
                shape.kind == Kind.END ? "detail" : "name",
                middle,
                corner.y() + 18,
                shape.shortTitle()));
        for (int i = 0; i < shape.details.size(); i++) {
            box.append(Html.format(
                    "<text class='detail' x='%s' y='%s'>%s</text>",
                    middle, corner.y() + 33 + 14 * i, shape.details.get(i)));
        }
        if (Double.isFinite(shape.fill)) {
            String bar = "<rect class='%s' x='%s' y='%s' width='%s' height='5' rx='2.5'/>";
            double top = corner.y() + size.y() - 12;
            box.append(Html.format(bar, "track", corner.x() + 8, top, size.x() - 16))
                    .append(Html.format(
                            bar,
                            shape.fill > HOT ? "hot" : "fill",
                            corner.x() + 8,
                            top,
                            (size.x() - 16) * Math.max(0, Math.min(1, shape.fill))));
        }
        return box.append("</g>").toString();
    }
}
