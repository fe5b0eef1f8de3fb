package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * The long-run rates of flow, from the traffic equations. Where a loss or the state decides a flow, the rates behind it
 * are not known, and only a lower bound is kept.
 */
public final class TrafficEquations implements Serializable {
    private static final int DENSE = 400;
    private static final long SWEEP_WORK = 200_000_000;

    /** A station from which open customers who come can never leave, if there is one. */
    public final @Nullable String trap;

    private final NetworkAnalysis analysis;
    private final List<FlowGraph.Move> moves;
    private final boolean tasksLost;
    private final double[] least;
    private final BitSet unknown = new BitSet();
    private final BitSet keeping = new BitSet();
    private final BitSet lasting = new BitSet();
    private final List<List<Integer>> nodesAt = new ArrayList<>();
    private final List<List<FlowGraph.Move>> into = new ArrayList<>();

    TrafficEquations(NetworkAnalysis analysis) {
        this.analysis = analysis;
        List<FlowGraph.Node> nodes = analysis.flows.nodes;
        moves = analysis.flows.moves.stream()
                .filter(move -> move.cause() != FlowGraph.Cause.ABANDONMENT || analysis.stationAt(move.from()).waits)
                .toList();
        tasksLost = IntStream.range(0, nodes.size()).anyMatch(n -> nodes.get(n).within() != null && !servesAll(n));
        least = new double[nodes.size()];
        analysis.stations.forEach(station -> nodesAt.add(new ArrayList<>()));
        for (int n = 0; n < nodes.size(); n++) {
            nodesAt.get(nodes.get(n).station()).add(n);
            into.add(new ArrayList<>());
            unknown.set(n, nodes.get(n).closed());
        }
        BitSet leaves = new BitSet();
        for (FlowGraph.Move move : moves) {
            if (move.to() != FlowGraph.OUT) {
                into.get(move.to()).add(move);
                unknown.set(
                        move.to(),
                        unknown.get(move.to()) || Double.isNaN(move.from() < 0 ? along(move) : factor(move)));
            }
            if (move.from() >= 0
                    && !move.spawned()
                    && (move.to() == FlowGraph.OUT
                            || !analysis.stationAt(move.from()).admitsAll(serviceAt(move.from()))
                            || analysis.stationAt(move.from()).canBeDisplaced(serviceAt(move.from())))) {
                leaves.set(move.from());
            }
        }
        spread(
                leaves,
                move -> move.spawned() || (move.cause() == FlowGraph.Cause.JOIN && tasksLost) ? -1 : move.to(),
                FlowGraph.Move::from);
        if (tasksLost) {
            leaves.set(0, nodes.size());
        }
        // Flow is cut off where it could circle for ever, so that the equations have a solution.
        IntStream.range(0, nodes.size()).filter(n -> !leaves.get(n)).forEach(unknown::set);
        solve(leaves);
        spread(unknown, FlowGraph.Move::from, FlowGraph.Move::to);
        trap = IntStream.range(0, nodes.size())
                .filter(n -> !leaves.get(n) && least[n] > 0)
                .mapToObj(n -> analysis.stationAt(n).name)
                .findFirst()
                .orElse(null);
        findKeeping();
        moves.stream()
                .filter(move -> move.from() < 0
                        && move.to() != FlowGraph.OUT
                        && source(move).leastRate() > 0)
                .forEach(move -> lasting.set(move.to()));
        // A change of class can leave a closed class without customers.
        IntStream.range(0, nodes.size())
                .filter(n -> nodes.get(n).closed() && !analysis.flows.switches)
                .forEach(lasting::set);
        spread(lasting, FlowGraph.Move::from, FlowGraph.Move::to);
    }

    private void findKeeping() {
        BitSet free = new BitSet();
        for (FlowGraph.Move move : moves) {
            if (move.from() >= 0
                    && (move.to() == FlowGraph.OUT
                            || move.spawned()
                            || analysis.stationAt(move.to()).group != analysis.stationAt(move.from()).group)) {
                free.set(move.from());
            }
        }
        spread(free, FlowGraph.Move::to, FlowGraph.Move::from);
        IntStream.range(0, least.length)
                .filter(n -> !free.get(n) && analysis.stationAt(n).group >= 0)
                .forEach(n -> keeping.set(analysis.stationAt(n).group));
    }

    /** Whether some customers can stay in a group for ever. */
    public boolean keeps(int group) {
        return keeping.get(group);
    }

    /** Whether the customers of a closed class always find a way back to their start. */
    boolean returns(int kind, StationAnalysis start) {
        List<FlowGraph.Node> nodes = analysis.flows.nodes;
        BitSet reached = new BitSet();
        reached.set(nodes.indexOf(new FlowGraph.Node(start.index, kind, true, null)));
        spread(reached, move -> move.spawned() ? -1 : move.from(), FlowGraph.Move::to);
        BitSet back = new BitSet();
        moves.stream()
                .filter(move -> move.from() >= 0
                        && !move.spawned()
                        && move.to() != FlowGraph.OUT
                        && analysis.stationAt(move.to()).index == start.index)
                .forEach(move -> back.set(move.from()));
        spread(back, move -> move.spawned() ? -1 : move.to(), FlowGraph.Move::from);
        reached.andNot(back);
        return reached.isEmpty();
    }

    private ClassService serviceAt(int node) {
        return analysis.flows.serviceAt(analysis.flows.nodes.get(node));
    }

    private boolean servesAll(int node) {
        return analysis.stationAt(node).servesAll(serviceAt(node));
    }

    /** The flow along a move for each unit into its start, or NaN. */
    private double factor(FlowGraph.Move move) {
        // Classes that share a round robin need not each be split evenly.
        boolean uneven = analysis.flows.inTurn
                && !move.random()
                && (analysis.spec.classes().size() > 1 || analysis.flows.forks);
        boolean lossy =
                (move.from() >= 0 && !servesAll(move.from())) || (move.cause() == FlowGraph.Cause.JOIN && tasksLost);
        return uneven || lossy ? Double.NaN : move.share();
    }

    private ArrivalProcess source(FlowGraph.Move move) {
        return analysis.spec.sources().get(-1 - move.from()).arrivals();
    }

    /** Marks every node that moves lead to from a marked one. */
    private void spread(BitSet marked, ToIntFunction<FlowGraph.Move> start, ToIntFunction<FlowGraph.Move> end) {
        Map<Integer, List<FlowGraph.Move>> leading = moves.stream().collect(Collectors.groupingBy(start::applyAsInt));
        Deque<Integer> pending = marked.stream().boxed().collect(Collectors.toCollection(ArrayDeque::new));
        while (!pending.isEmpty()) {
            for (FlowGraph.Move move : leading.getOrDefault(pending.remove(), List.of())) {
                int node = end.applyAsInt(move);
                if (node >= 0 && !marked.get(node)) {
                    marked.set(node);
                    pending.add(node);
                }
            }
        }
    }

    private void solve(BitSet leaves) {
        int size = least.length;
        double[] outside = new double[size];
        int[][] from = new int[size][];
        double[][] factors = new double[size][];
        for (int n = 0; n < size; n++) {
            List<FlowGraph.Move> sure = into.get(n).stream()
                    .filter(move -> !Double.isNaN(factor(move)))
                    .toList();
            List<FlowGraph.Move> inner = sure.stream()
                    .filter(move -> move.from() >= 0 && leaves.get(move.from()))
                    .toList();
            outside[n] = sure.stream()
                    .filter(move -> move.from() < 0)
                    .mapToDouble(move -> move.share() * source(move).leastRate())
                    .sum();
            from[n] = inner.stream().mapToInt(FlowGraph.Move::from).toArray();
            factors[n] = inner.stream().mapToDouble(FlowGraph.Move::share).toArray();
        }
        if (iterate(least, outside, from, factors, size <= DENSE ? SWEEP_WORK / 200 : SWEEP_WORK)) {
            return;
        }
        if (size > DENSE) {
            unknown.set(0, size);
            return;
        }
        RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(size);
        for (int n = 0; n < size; n++) {
            for (int i = 0; i < from[n].length; i++) {
                matrix.addToEntry(n, from[n][i], -factors[n][i]);
            }
        }
        DecompositionSolver solver = new LUDecomposition(matrix, 1e-9).getSolver();
        if (solver.isNonSingular()) {
            RealVector rates = solver.solve(new ArrayRealVector(outside));
            Arrays.setAll(least, n -> least[n] == 0 ? 0 : rates.getEntry(n));
        } else {
            unknown.set(0, size);
        }
    }

    /** Gauss-Seidel sweeps, which rise to the solution. Says whether they reached it within the work allowed. */
    private boolean iterate(double[] rates, double[] outside, int[][] from, double[][] factors, long work) {
        for (long done = 0; done < work; done += moves.size() + 1L) {
            boolean moved = false;
            for (int n = 0; n < least.length; n++) {
                double rate = outside[n];
                for (int i = 0; i < from[n].length; i++) {
                    rate += factors[n][i] * rates[from[n][i]];
                }
                moved |= rate != rates[n];
                rates[n] = rate;
            }
            if (!moved) {
                return true;
            }
        }
        return false;
    }

    private IntStream nodes(StationAnalysis station, ClassService visit) {
        return nodesAt.get(station.index).stream()
                .mapToInt(n -> n)
                .filter(n -> analysis.flows.nodes.get(n).kind() == visit.kind());
    }

    /** The rate at which a class comes to a station, not counting retries, or NaN. */
    public double offered(StationAnalysis station, ClassService visit) {
        return nodes(station, visit)
                .mapToDouble(n -> unknown.get(n) ? Double.NaN : least[n])
                .sum();
    }

    /** Whether a class is sure to keep coming to a station. */
    public boolean keepsComing(StationAnalysis station, ClassService visit) {
        return nodes(station, visit).anyMatch(lasting::get);
    }

    /** A lower bound on {@link #offered}, which is always known. */
    public double atLeast(StationAnalysis station, ClassService visit) {
        return nodes(station, visit).mapToDouble(n -> least[n]).sum();
    }

    /** Whether every rate is known. */
    public boolean isKnown() {
        return unknown.isEmpty();
    }

    /**
     * By node, a lower bound on the rate at which units that customers have taken pass through its service.
     *
     * @param takes the units that a class takes at a station
     * @param givesBack whether it gives them back there
     */
    public double[] carrying(ToIntFunction<ClassService> takes, Predicate<ClassService> givesBack) {
        int size = least.length;
        double[] taken = new double[size];
        int[][] from = new int[size][];
        double[][] factors = new double[size][];
        for (int n = 0; n < size; n++) {
            List<FlowGraph.Move> keeping = into.get(n).stream()
                    .filter(move -> move.from() >= 0
                            && !move.spawned()
                            && !Double.isNaN(factor(move))
                            && !givesBack.test(serviceAt(move.from())))
                    .toList();
            taken[n] = servesAll(n) ? least[n] * takes.applyAsInt(serviceAt(n)) : 0;
            from[n] = keeping.stream().mapToInt(FlowGraph.Move::from).toArray();
            factors[n] = keeping.stream().mapToDouble(FlowGraph.Move::share).toArray();
        }
        double[] rates = new double[size];
        iterate(rates, taken, from, factors, SWEEP_WORK / 200);
        return rates;
    }

    /** The moves by which a class comes to a station. */
    public List<FlowGraph.Move> movesInto(StationAnalysis station, ClassService visit) {
        return nodes(station, visit).boxed().flatMap(n -> into.get(n).stream()).toList();
    }

    /** The rate of flow along a move, or NaN. */
    public double along(FlowGraph.Move move) {
        return factor(move)
                * (move.from() < 0 ? source(move).rate() : unknown.get(move.from()) ? Double.NaN : least[move.from()]);
    }

    /** Whether a class comes to a station as a Poisson process that the state has no say in. */
    public boolean isPoisson(StationAnalysis station, ClassService visit) {
        return movesInto(station, visit).stream().allMatch(move -> {
            if (move.from() >= 0 || !move.random()) {
                return false;
            }
            ArrivalProcess arrivals = source(move);
            return arrivals.isPoisson() && arrivals.isSingle() && !analysis.flows.forks;
        });
    }
}
