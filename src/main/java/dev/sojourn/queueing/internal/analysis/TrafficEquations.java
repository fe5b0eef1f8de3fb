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

    private final NetworkAnalysis plan;
    private final List<FlowGraph.Move> moves;
    private final boolean tasksLost;
    private final double[] least;
    private final BitSet unknown = new BitSet();
    private final BitSet keeping = new BitSet();
    private final BitSet lasting = new BitSet();
    private final List<List<Integer>> nodesAt = new ArrayList<>();
    private final List<List<FlowGraph.Move>> into = new ArrayList<>();

    TrafficEquations(NetworkAnalysis plan) {
        this.plan = plan;
        List<FlowGraph.Node> nodes = plan.flows.nodes;
        moves = plan.flows.moves.stream()
                .filter(move -> move.cause() != FlowGraph.Cause.ABANDONMENT || plan.site(move.from()).waits)
                .toList();
        tasksLost = IntStream.range(0, nodes.size()).anyMatch(n -> nodes.get(n).within() != null && !servesAll(n));
        least = new double[nodes.size()];
        plan.sites.forEach(site -> nodesAt.add(new ArrayList<>()));
        for (int n = 0; n < nodes.size(); n++) {
            nodesAt.get(nodes.get(n).station()).add(n);
            into.add(new ArrayList<>());
            unknown.set(n, nodes.get(n).closed());
        }
        BitSet leaves = new BitSet();
        for (FlowGraph.Move move : moves) {
            if (move.to() != FlowGraph.OUT) {
                into.get(move.to()).add(move);
                unknown.set(move.to(), unknown.get(move.to()) || Double.isNaN(factor(move)));
            }
            if (move.from() >= 0
                    && !move.spawned()
                    && (move.to() == FlowGraph.OUT || !plan.site(move.from()).admitsAll(care(move.from())))) {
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
                .mapToObj(n -> plan.site(n).name)
                .findFirst()
                .orElse(null);
        findKeeping();
        moves.stream()
                .filter(move -> move.from() < 0 && move.to() != FlowGraph.OUT && sourceRate(move) > 0)
                .forEach(move -> lasting.set(move.to()));
        // A change of class can leave a closed class without customers.
        IntStream.range(0, nodes.size())
                .filter(n -> nodes.get(n).closed() && !plan.flows.switches)
                .forEach(lasting::set);
        spread(lasting, FlowGraph.Move::from, FlowGraph.Move::to);
    }

    private void findKeeping() {
        BitSet free = new BitSet();
        for (FlowGraph.Move move : moves) {
            if (move.from() >= 0
                    && (move.to() == FlowGraph.OUT
                            || move.spawned()
                            || plan.site(move.to()).group != plan.site(move.from()).group)) {
                free.set(move.from());
            }
        }
        spread(free, FlowGraph.Move::to, FlowGraph.Move::from);
        IntStream.range(0, least.length)
                .filter(n -> !free.get(n) && plan.site(n).group >= 0)
                .forEach(n -> keeping.set(plan.site(n).group));
    }

    /** Whether some customers can stay in a group for ever. */
    public boolean keeps(int group) {
        return keeping.get(group);
    }

    /** Whether the customers of a closed class always find a way back to their start. */
    boolean returns(int kind, StationAnalysis start) {
        List<FlowGraph.Node> nodes = plan.flows.nodes;
        BitSet reached = new BitSet();
        reached.set(nodes.indexOf(new FlowGraph.Node(start.index, kind, true, null)));
        spread(reached, move -> move.spawned() ? -1 : move.from(), FlowGraph.Move::to);
        BitSet back = new BitSet();
        moves.stream()
                .filter(move -> move.from() >= 0
                        && !move.spawned()
                        && move.to() != FlowGraph.OUT
                        && plan.site(move.to()).index == start.index)
                .forEach(move -> back.set(move.from()));
        spread(back, move -> move.spawned() ? -1 : move.to(), FlowGraph.Move::from);
        reached.andNot(back);
        return reached.isEmpty();
    }

    private ClassService care(int node) {
        return plan.flows.care(plan.flows.nodes.get(node));
    }

    private boolean servesAll(int node) {
        return plan.site(node).servesAll(care(node));
    }

    /** The flow along a move for each unit into its start, or NaN. */
    private double factor(FlowGraph.Move move) {
        // Classes that share a round robin need not each be split evenly.
        boolean uneven =
                plan.flows.inTurn && !move.random() && (plan.spec.classes().size() > 1 || plan.flows.forks);
        boolean lossy =
                (move.from() >= 0 && !servesAll(move.from())) || (move.cause() == FlowGraph.Cause.JOIN && tasksLost);
        return uneven || lossy ? Double.NaN : move.share();
    }

    private double sourceRate(FlowGraph.Move move) {
        return plan.spec.sources().get(-1 - move.from()).arrivals().rate();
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
                    .mapToDouble(move -> move.share() * sourceRate(move))
                    .sum();
            from[n] = inner.stream().mapToInt(FlowGraph.Move::from).toArray();
            factors[n] = inner.stream().mapToDouble(FlowGraph.Move::share).toArray();
        }
        if (iterate(outside, from, factors, size <= DENSE ? SWEEP_WORK / 200 : SWEEP_WORK)) {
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
    private boolean iterate(double[] outside, int[][] from, double[][] factors, long work) {
        for (long done = 0; done < work; done += moves.size() + 1L) {
            boolean moved = false;
            for (int n = 0; n < least.length; n++) {
                double rate = outside[n];
                for (int i = 0; i < from[n].length; i++) {
                    rate += factors[n][i] * least[from[n][i]];
                }
                moved |= rate != least[n];
                least[n] = rate;
            }
            if (!moved) {
                return true;
            }
        }
        return false;
    }

    private IntStream nodes(StationAnalysis site, ClassService care) {
        return nodesAt.get(site.index).stream()
                .mapToInt(n -> n)
                .filter(n -> plan.flows.nodes.get(n).kind() == care.kind());
    }

    /** The rate at which a class comes to a station, not counting retries, or NaN. */
    public double offered(StationAnalysis site, ClassService care) {
        return nodes(site, care)
                .mapToDouble(n -> unknown.get(n) ? Double.NaN : least[n])
                .sum();
    }

    /** Whether a class is sure to keep coming to a station. */
    public boolean keepsComing(StationAnalysis site, ClassService care) {
        return nodes(site, care).anyMatch(lasting::get);
    }

    /** A lower bound on {@link #offered}, which is always known. */
    public double atLeast(StationAnalysis site, ClassService care) {
        return nodes(site, care).mapToDouble(n -> least[n]).sum();
    }

    /** The moves by which a class comes to a station. */
    public List<FlowGraph.Move> movesInto(StationAnalysis site, ClassService care) {
        return nodes(site, care).boxed().flatMap(n -> into.get(n).stream()).toList();
    }

    /** The rate of flow along a move, or NaN. */
    public double along(FlowGraph.Move move) {
        return factor(move)
                * (move.from() < 0 ? sourceRate(move) : unknown.get(move.from()) ? Double.NaN : least[move.from()]);
    }

    /** Whether a class comes to a station as a Poisson process that the state has no say in. */
    public boolean isPoisson(StationAnalysis site, ClassService care) {
        return movesInto(site, care).stream().allMatch(move -> {
            if (move.from() >= 0 || !move.random()) {
                return false;
            }
            ArrivalProcess arrivals = plan.spec.sources().get(-1 - move.from()).arrivals();
            return arrivals.isPoisson() && arrivals.isSingle() && !plan.flows.forks;
        });
    }
}
