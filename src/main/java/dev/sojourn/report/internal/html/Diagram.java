package dev.sojourn.report.internal.html;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Boxes and arrows, drawn as SVG. */
public final class Diagram {
    private static final int BOX_HEIGHT = 58;
    private static final int END_HEIGHT = 28;
    private static final int WAYPOINT_HEIGHT = 4;
    private static final int ROW_GAP = 30;
    private static final int MARGIN = 4;
    private static final int LONGEST_NAME = 24;
    /** A bar that is fuller than this is coloured as a warning. */
    private static final double HOT = 0.9;

    /** The fill of the bar is NaN where there is none. */
    private record Shape(String title, String detail, double fill, boolean isEnd) {
        String shortTitle() {
            return title.codePointCount(0, title.length()) <= LONGEST_NAME
                    ? title
                    : title.substring(0, title.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
        }

        double width() {
            return Math.max(isEnd ? 0 : 80, Math.max(8.2 * shortTitle().length(), 6.3 * detail.length())) + 22;
        }
    }

    private record Arrow(int from, int to, String label, boolean dashed) {}

    /** A shape's or a waypoint's left and right edges, and its middle height. */
    private record Spot(double left, double right, double y) {}

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Shape> shapes = new ArrayList<>();
    private final List<Arrow> arrows = new ArrayList<>();

    public void box(String key, String title, String detail, double fill) {
        add(key, new Shape(title, detail, fill, false));
    }

    /** Adds a place where customers come from or go to, unless it is there already. */
    public void end(String key, String title) {
        add(key, new Shape(title, "", Double.NaN, true));
    }

    private void add(String key, Shape shape) {
        if (numbers.putIfAbsent(key, shapes.size()) == null) {
            shapes.add(shape);
        }
    }

    public void arrow(String from, String to, String label, boolean dashed) {
        arrows.add(new Arrow(
                Objects.requireNonNull(numbers.get(from)), Objects.requireNonNull(numbers.get(to)), label, dashed));
    }

    public boolean isWithin(int mostShapes, int mostArrows) {
        return shapes.size() <= mostShapes && arrows.size() <= mostArrows;
    }

    String svg() {
        LayeredLayout layers = new LayeredLayout(
                shapes.size(),
                arrows.stream().map(a -> new int[] {a.from(), a.to()}).toList());
        double height = layers.columns.stream().mapToDouble(this::height).max().orElse(0) + ROW_GAP;
        double gap = layers.columns.size() == 2 ? 130 : 64;
        Map<Integer, Spot> spots = new HashMap<>();
        double x = MARGIN;
        for (List<Integer> column : layers.columns) {
            double width = column.stream()
                    .filter(m -> m < shapes.size())
                    .mapToDouble(m -> shapes.get(m).width())
                    .max()
                    .orElse(0);
            double y = (height - height(column) + ROW_GAP) / 2;
            for (int member : column) {
                spots.put(member, new Spot(x, x + width, y + height(member) / 2));
                y += height(member) + ROW_GAP;
            }
            x += width + gap;
        }
        double width = x - gap + MARGIN;
        StringBuilder svg = new StringBuilder(Html.format(
                "<svg role='img' aria-label='Diagram of the network' viewBox='0 0 %s %s' style='max-width:%spx;min-width:%spx'>"
                        + "<marker id='tip' viewBox='0 0 8 8' refX='8' refY='4' markerWidth='6' markerHeight='6'"
                        + " orient='auto-start-reverse'><path d='M0 0L8 4L0 8z'/></marker>",
                width, height, width, 0.7 * width));
        for (int i = 0; i < arrows.size(); i++) {
            List<Integer> chain = layers.chains.get(i);
            svg.append(draw(
                    arrows.get(i),
                    chain.stream().map(spots::get).toList(),
                    chain.get(0) != arrows.get(i).from()));
        }
        for (int i = 0; i < shapes.size(); i++) {
            svg.append(draw(shapes.get(i), Objects.requireNonNull(spots.get(i))));
        }
        return svg.append("</svg>").toString();
    }

    private double height(List<Integer> column) {
        return column.stream().mapToDouble(member -> height(member) + ROW_GAP).sum();
    }

    private double height(int member) {
        return member >= shapes.size() ? WAYPOINT_HEIGHT : shapes.get(member).isEnd() ? END_HEIGHT : BOX_HEIGHT;
    }

    private static String draw(Arrow arrow, List<Spot> way, boolean backwards) {
        Spot first = way.get(0);
        if (arrow.from() == arrow.to()) {
            double x = (first.left() + first.right()) / 2;
            double top = first.y() - BOX_HEIGHT / 2.0;
            return Html.format(
                            "<path class='arrow' marker-end='url(#tip)' d='M%s %sc0 -26 -32 -26 -32 0'/>", x + 16, top)
                    + label(arrow, x + 38, top - 10);
        }
        // An arrow back runs below the one forth.
        double drop = backwards ? 18 : 0;
        StringBuilder path = new StringBuilder(Html.format("M%s %s", first.right(), first.y() + drop));
        for (int i = 1; i < way.size(); i++) {
            Spot from = way.get(i - 1);
            Spot to = way.get(i);
            double middle = (from.right() + to.left()) / 2;
            double y = to.y() + drop;
            path.append(Html.format("C%s %s %s %s %s %s", middle, from.y() + drop, middle, y, to.left(), y));
            path.append(i + 1 < way.size() ? Html.format("H%s", to.right()) : "");
        }
        Spot a = way.get(backwards ? way.size() - 2 : 0);
        Spot b = way.get(backwards ? way.size() - 1 : 1);
        return Html.format(
                        "<path class='arrow%s' marker-%s='url(#tip)' d='%s'/>",
                        arrow.dashed() ? " dashed" : "", backwards ? "start" : "end", path)
                + label(arrow, (a.right() + b.left()) / 2, (a.y() + b.y()) / 2 + drop + 4);
    }

    private static String label(Arrow arrow, double x, double y) {
        return arrow.label().isEmpty()
                ? ""
                : Html.format("<text class='share' x='%s' y='%s'>%s</text>", x, y, arrow.label());
    }

    private static String draw(Shape shape, Spot spot) {
        double width = spot.right() - spot.left();
        double middle = spot.left() + width / 2;
        if (shape.isEnd()) {
            return Html.format(
                    "<rect class='end' x='%s' y='%s' width='%s' height='%s' rx='14'/><text class='detail' x='%s' y='%s'>%s</text>",
                    spot.left(), spot.y() - END_HEIGHT / 2.0, width, END_HEIGHT, middle, spot.y() + 4, shape.title());
        }
        boolean barred = Double.isFinite(shape.fill());
        double text = spot.y() - (barred ? 9 : 3);
        String box = Html.format(
                "<g><title>%s</title><rect class='box' x='%s' y='%s' width='%s' height='%s' rx='7'/>"
                        + "<text class='name' x='%s' y='%s'>%s</text><text class='detail' x='%s' y='%s'>%s</text>",
                shape.title(),
                spot.left(),
                spot.y() - BOX_HEIGHT / 2.0,
                width,
                BOX_HEIGHT,
                middle,
                text,
                shape.shortTitle(),
                middle,
                text + 17,
                shape.detail());
        String bar = "<rect class='%s' x='%s' y='%s' width='%s' height='5' rx='2.5'/>";
        double filled = (width - 20) * Math.max(0, Math.min(1, shape.fill()));
        return !barred
                ? box + "</g>"
                : box + Html.format(bar, "track", spot.left() + 10, spot.y() + 16, width - 20)
                        + Html.format(bar, shape.fill() > HOT ? "hot" : "fill", spot.left() + 10, spot.y() + 16, filled)
                        + "</g>";
    }
}
