package dev.sojourn.report.internal.html;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.alg.layered.options.WrappingStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/**
 * Where the boxes and arrows of a diagram lie, by the layered algorithm of the Eclipse Layout Kernel.
 *
 * @param corners the upper left corner of each box
 */
record Placement(double width, double height, List<Point> corners, List<Way> ways) {
    record Point(double x, double y) {}

    /** The points of an arrow from its start, and the middle of its label. */
    record Way(List<Point> points, Point label) {}

    /** An arrow between two boxes, by their places in the list, with room for its label. */
    record Link(int from, int to, double labelWidth) {}

    /** The way in which the arrows mostly point. */
    enum Flow {
        RIGHT,
        /** To the right, in several rows. */
        WRAPPED,
        DOWN
    }

    static {
        LayoutMetaDataService.getInstance()
                .registerLayoutMetaDataProviders(new CoreOptions(), new LayeredMetaDataProvider());
    }

    /** @param sizes each box's width and height */
    static synchronized Placement of(List<Point> sizes, List<Link> links, Flow flow) {
        ElkNode graph = ElkGraphUtil.createGraph();
        boolean dense = links.size() > 40;
        graph.setProperty(LayeredOptions.DIRECTION, flow == Flow.DOWN ? Direction.DOWN : Direction.RIGHT);
        graph.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL);
        graph.setProperty(
                LayeredOptions.CYCLE_BREAKING_STRATEGY,
                dense ? CycleBreakingStrategy.GREEDY : CycleBreakingStrategy.DEPTH_FIRST);
        graph.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE, dense ? 10.0 : 18.0);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 24.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE, dense ? 4.0 : 9.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, dense ? 4.0 : 9.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE, dense ? 6.0 : 12.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 14.0);
        graph.setProperty(LayeredOptions.ASPECT_RATIO, 1.2);
        if (flow == Flow.WRAPPED) {
            graph.setProperty(LayeredOptions.WRAPPING_STRATEGY, WrappingStrategy.MULTI_EDGE);
        }
        List<ElkNode> nodes = new ArrayList<>();
        for (Point size : sizes) {
            nodes.add(ElkGraphUtil.createNode(graph));
            nodes.get(nodes.size() - 1).setDimensions(size.x(), size.y());
        }
        List<ElkEdge> edges = new ArrayList<>();
        for (Link link : links) {
            ElkEdge edge = ElkGraphUtil.createSimpleEdge(nodes.get(link.from()), nodes.get(link.to()));
            if (link.labelWidth() > 0) {
                ElkLabel label = ElkGraphUtil.createLabel("label", edge);
                label.setDimensions(link.labelWidth(), 14);
                label.setProperty(LayeredOptions.EDGE_LABELS_INLINE, link.from() != link.to());
            }
            edges.add(edge);
        }
        try {
            new LayeredLayoutProvider().layout(graph, new NullElkProgressMonitor());
        } catch (RuntimeException e) {
            if (flow != Flow.WRAPPED) {
                throw e;
            }
        }
        if (flow == Flow.WRAPPED && (graph.getWidth() == 0 || !edges.stream().allMatch(Placement::isDrawn))) {
            // The kernel cannot wrap every graph that has cycles.
            return of(sizes, links, Flow.DOWN);
        }
        return new Placement(
                graph.getWidth(),
                graph.getHeight(),
                nodes.stream().map(node -> new Point(node.getX(), node.getY())).toList(),
                edges.stream().map(Placement::way).toList());
    }

    /** Whether an arrow reaches from its first box to its second. */
    private static boolean isDrawn(ElkEdge edge) {
        return edge.getSections().stream()
                .limit(1)
                .anyMatch(section -> touches(ElkGraphUtil.getSourceNode(edge), section.getStartX(), section.getStartY())
                        && touches(ElkGraphUtil.getTargetNode(edge), section.getEndX(), section.getEndY()));
    }

    private static boolean touches(ElkShape box, double x, double y) {
        Point middle = middle(box);
        return Math.abs(x - middle.x()) <= box.getWidth() / 2 + 1
                && Math.abs(y - middle.y()) <= box.getHeight() / 2 + 1;
    }

    private static Way way(ElkEdge edge) {
        ElkEdgeSection section = edge.getSections().get(0);
        List<Point> points = new ArrayList<>(List.of(new Point(section.getStartX(), section.getStartY())));
        section.getBendPoints().forEach(bend -> points.add(new Point(bend.getX(), bend.getY())));
        points.add(new Point(section.getEndX(), section.getEndY()));
        return new Way(
                points,
                edge.getLabels().stream().map(Placement::middle).findFirst().orElse(points.get(0)));
    }

    private static Point middle(ElkShape shape) {
        return new Point(shape.getX() + shape.getWidth() / 2, shape.getY() + shape.getHeight() / 2);
    }
}
