package dev.sojourn.engine.internal.control;

import java.io.Serializable;
import java.util.List;

/**
 * Which martingale controls a run keeps. Weight 0 is the constant 1.
 *
 * @param weights the weights, with those of one level side by side
 * @param terms the controls of each source that has any
 * @param edges the functions of the state whose change over a segment is a control
 * @param cost the counted work of an event with these controls, where one without takes 1
 *
 */
public record ControlPlan(List<Weight> weights, List<Term> terms, List<Edge> edges, double cost, Reach reach)
        implements Serializable {

    /** How much of what could be fitted a plan holds. */
    public enum Reach {
        /** Every source has every weight, and the edges have their products. */
        COMPLETE,
        /** The sources have a third of the weights or more. */
        DENSE,
        /** Each source has only its nearest weights. */
        SPARSE
    }

    /** What a weight is. */
    public enum Shape {
        ONE,
        LEVEL,
        /** The excess of a level over a knot. */
        HINGE,
        /** The sum of the readings of a group, as of the last event: the work left in service. */
        READINGS,
        /** xy / (x + knot y) for two levels. The slope of a fluid value function bends along rays, as this does. */
        PAIR,
        DECLARED
    }

    /**
     * A function of the state.
     *
     * @param level the level that it follows, or -1
     * @param declared its place among the model's declared weights, or among the groups; or -1
     */
    public record Weight(Shape shape, int level, int declared, double knot, List<Integer> pair)
            implements Serializable {
        Weight(Shape shape, int level, int declared, double knot) {
            this(shape, level, declared, knot, List.of());
        }
    }

    /**
     * The controls of one source.
     *
     * @param group the clocks whose firings are set against their rate, or -1 to use the source's draws
     * @param squared whether the squared deviation of the draws is a control too
     */
    public record Term(int source, int group, int[] weights, boolean squared, int width) implements Serializable {}

    /**
     * The product of two factors: a weight, or for -1 - f the sum of the readings of group f. With {@code summed}, the
     * sum of the first weight over the values below its level's.
     */
    public record Edge(int first, int second, boolean summed) implements Serializable {}

    public int width() {
        int width = edges.size();
        for (Term term : terms) {
            width += term.width();
        }
        return width;
    }
}
