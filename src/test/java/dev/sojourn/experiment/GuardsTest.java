package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Variate;
import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.Segments;
import dev.sojourn.estimators.internal.guard.CoarseGrid;
import dev.sojourn.estimators.internal.guard.CorrelatedBatches;
import dev.sojourn.estimators.internal.guard.CutOffPassage;
import dev.sojourn.estimators.internal.guard.Disagreement;
import dev.sojourn.estimators.internal.guard.ExactOnFewStates;
import dev.sojourn.estimators.internal.guard.FewEpisodes;
import dev.sojourn.estimators.internal.guard.FewOccurrences;
import dev.sojourn.estimators.internal.guard.Guard;
import dev.sojourn.estimators.internal.guard.HeavyTail;
import dev.sojourn.estimators.internal.guard.MethodBias;
import dev.sojourn.estimators.internal.guard.NearBreak;
import dev.sojourn.estimators.internal.guard.NeverDiffered;
import dev.sojourn.estimators.internal.guard.NeverVaried;
import dev.sojourn.estimators.internal.guard.OffCentreControl;
import dev.sojourn.estimators.internal.guard.OutOfRange;
import dev.sojourn.estimators.internal.guard.SecondOrderError;
import dev.sojourn.estimators.internal.guard.SeldomEvent;
import dev.sojourn.estimators.internal.guard.SingleSegment;
import dev.sojourn.estimators.internal.guard.StillRising;
import dev.sojourn.estimators.internal.guard.TwoRegimes;
import dev.sojourn.estimators.internal.guard.UndefinedValue;
import dev.sojourn.estimators.internal.guard.UnmetLimit;
import dev.sojourn.estimators.internal.guard.UnseenTally;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Deceptive;
import dev.sojourn.testing.Deceptive.Failure;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.Questions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each guard has a model on which something that a user relies on holds with the guard, and fails without it. Each is tried on
 * five seeds. It must hold on four with the guard, which a 95% interval at twice its width fails under once in 10,000 times, and
 * fail on two without.
 */
class GuardsTest {
    private static final int SEEDS = 5;
    private static final Law UNIT = Law.exponential(mean(1));

    private record Case(Class<? extends Guard> guard, Experiment experiment, Predicate<Experiment> holds) {
        @Override
        public String toString() {
            return guard.getSimpleName();
        }
    }

    private record Named(String name, Function<Segments, Estimator.Interval> method) implements Estimator {
        @Override
        public Optional<Interval> estimate(Segments segments) {
            return Optional.of(method.apply(segments));
        }
    }

    /** The estimate has a warning, or misses by less than twice its half-width. */
    private static boolean isHonest(Estimate estimate, double exact) {
        return !estimate.warnings().isEmpty() || Math.abs(estimate.value() - exact) <= 2 * estimate.halfWidth();
    }

    private static Case honest(Class<? extends Guard> guard, Known known, UnaryOperator<Experiment> settings) {
        return new Case(
                guard, settings.apply(known.experiment()), e -> isHonest(e.run().get(known.measure()), known.exact()));
    }

    private static Case says(Class<? extends Guard> guard, Experiment experiment, String measure, String words) {
        return new Case(
                guard,
                experiment,
                e -> e.run().get(measure).warnings().toString().contains(words));
    }

    static List<Case> cases() {
        Known queue = Deceptive.singleServer("", 0.5, UNIT);
        Known idle = watching(Deceptive.singleServer("", 0.002, UNIT), "queue", n -> Math.max(0, n - 1), 4e-6 / 0.998);
        Observer wrongFact = sim -> {
            Count coins = sim.count("coins");
            Clock toss = sim.clock("toss", UNIT);
            toss.onFire(() -> {
                        coins.add();
                        toss.set();
                    })
                    .set();
            sim.knows().zero("the rate of coins", coins.rate().minus(1.1));
        };
        // The pilot run is over before the server slows down for good.
        Observer wearsOut = sim -> {
            Clock service = sim.find(Clock.class, "service");
            int[] events = {0};
            sim.afterEvent(clock -> service.speed(++events[0] > 40_000 ? 0.45 : 1));
        };
        return List.of(
                honest(CorrelatedBatches.class, Deceptive.singleServer("", 0.995, UNIT), e -> e.events(20_000)),
                new Case(
                        FewEpisodes.class, Experiment.of(spikes()).watch("cost").precision(0.9), e -> {
                            Result result = e.run();
                            return result.get("spikes").value() * result.simulatedTime() > 3.5;
                        }),
                says(
                        FewOccurrences.class,
                        Known.link("", 100, 71, UNIT).experiment().events(300_000),
                        "calls.blocking",
                        "interval is rough"),
                honest(
                        NeverVaried.class,
                        watching(queue, "room", n -> n < 20 ? 1 : 0, 1 - Math.pow(0.5, 20)),
                        e -> e.events(20_000)),
                honest(SecondOrderError.class, queue, e -> e.events(2_000)
                        .estimator(new Named(
                                "sure", s -> s.interval(1 + Math.pow(s.value() - 1, 2), new double[s.count()])))),
                says(
                        StillRising.class,
                        queue.experiment().observe(wearsOut).events(4_000_000),
                        "number",
                        "still rising"),
                honest(UnmetLimit.class, Deceptive.penalty(17, 0, true), e -> e.events(150_000)),
                honest(ExactOnFewStates.class, idle, e -> e.observe(
                                sim -> sim.knows().talliesShowAllLimits())
                        .events(300_000)
                        .estimator("martingale")),
                says(
                        OffCentreControl.class,
                        queue.experiment()
                                .observe(wrongFact)
                                .estimator("controls")
                                .events(200_000),
                        "number",
                        "far from 0"),
                honest(Disagreement.class, queue, e -> e.events(100_000)
                        .estimator(new Named("doubled", s -> s.interval(2 * s.value(), s.terms())))),
                new Case(
                        OutOfRange.class,
                        Known.mm1(1e-4).experiment().estimator("minh-sorli").events(20_000),
                        e -> e.run().get("desk.wait").low() >= 0),
                says(
                        SingleSegment.class,
                        queue.experiment().horizon(100).replications(1),
                        "number",
                        "single replication"),
                honest(TwoRegimes.class, new Known("", bistable(), "regime", 1), e -> e.events(200_000)
                        .replications(32)),
                new Case(
                        NeverDiffered.class,
                        Deceptive.penalty(40, 0, true).experiment().events(50_000),
                        e -> {
                            Estimate difference = e.compare(
                                            Deceptive.penalty(41, 0, true).model())
                                    .difference("cost", 0, 1);
                            return difference.low() < -1e-11 && difference.high() > 0;
                        }),
                new Case(
                        MethodBias.class,
                        Experiment.of(square(3))
                                .horizon(1)
                                .replications(64)
                                .gradient("x", 3, GuardsTest::square)
                                .gradientMethod(GradientMethod.IPA),
                        e -> {
                            Estimate slope = e.run().get("d(square)/d(x)");
                            return Math.abs(slope.value() - 6) <= 2 * slope.halfWidth();
                        }),
                honest(SeldomEvent.class, Deceptive.seldomFailure(Failure.ALWAYS), e -> e.events(50_000)),
                honest(UnseenTally.class, Deceptive.penalty(18, 1e5, true), e -> e.events(50_000)),
                honest(
                        NearBreak.class,
                        Questions.penalty("20 + 10 * (desk.wait > 0.999) + 10 * (desk.sojourn > 2.001)", 30),
                        e -> e.events(20_000).estimator("natural")),
                honest(CoarseGrid.class, peaked(), e -> e.events(1_500_000)),
                honest(HeavyTail.class, Deceptive.paretoService(), e -> e.events(100_000)),
                says(
                        UndefinedValue.class,
                        queue.experiment()
                                .events(10_000)
                                .observe(sim -> sim.measure(
                                        "each", sim.find(Level.class, "number").perRun())),
                        "each",
                        "perRun()"),
                honest(CutOffPassage.class, passage(), e -> e.horizon(1).replications(1000)));
    }

    /** Adds the time average of a function of the number present. */
    private static Known watching(Known queue, String name, DoubleUnaryOperator function, double exact) {
        Model model = sim -> {
            queue.model().build(sim);
            Level number = sim.find(Level.class, "number");
            Level level = sim.level(name);
            level.set(function.applyAsDouble(0));
            sim.afterEvent(clock -> level.set(function.applyAsDouble(number.value())));
            sim.measure(name, level.average());
        };
        return new Known("", model, name, exact);
    }

    /** Each unit of time costs about 1, and 3,000 more whenever a run of 14 heads begins. Three in four first looks have one to three. */
    private static Model spikes() {
        return sim -> {
            Count cost = sim.count("cost");
            Count spikes = sim.count("spikes");
            Choice coin = sim.choice("coin", 0.5, 0.5);
            Clock toss = sim.clock("toss", UNIT);
            int[] heads = {0};
            toss.onFire(() -> {
                        heads[0] = coin.pick() == 0 ? heads[0] + 1 : 0;
                        spikes.add(heads[0] == 14 ? 1 : 0);
                        cost.add(heads[0] == 14 ? 3000 : 1);
                        toss.set();
                    })
                    .set();
            sim.measure("cost", cost.rate());
            sim.measure("spikes", spikes.rate());
        };
    }

    /** The usual start gives 0, the other 1, and neither is ever left. */
    private static Model bistable() {
        return sim -> {
            Level regime = sim.level("regime");
            Variate noise = sim.variate("noise", Law.uniform(0, 0.02));
            double[] base = {0};
            Clock tick = sim.clock("tick", UNIT);
            tick.onFire(() -> {
                        regime.set(base[0] + noise.next());
                        tick.set();
                    })
                    .set();
            sim.knows().otherStart(() -> base[0] = 0.99);
            sim.measure("regime", regime.average());
        };
    }

    /** The square of a draw that is all but constant, whose one-sided difference is too high by the step. */
    private static Model square(double x) {
        return sim -> {
            Level square = sim.level("square");
            square.set(Math.pow(
                    sim.variate("x", Law.uniform(x * (1 - 1e-7), x * (1 + 1e-7)))
                            .next(),
                    2));
            sim.knows().continuousPaths();
            sim.measure("square", square.average());
        };
    }

    /** Half of the values are uniform on (0, 1) and half on (0.5, 0.501), and the quantile lies just inside that peak. */
    private static Known peaked() {
        Model model = sim -> {
            Samples values = sim.samples("values");
            Variate uniform = sim.variate("uniform", Law.uniform(0, 1));
            Choice peak = sim.choice("peak", 0.5, 0.5);
            Clock tick = sim.clock("tick", UNIT);
            tick.onFire(() -> {
                        values.add(peak.pick() == 0 ? uniform.next() : 0.5 + uniform.next() / 1000);
                        tick.set();
                    })
                    .set();
            sim.measure("quantile", values.quantile(0.2505));
        };
        return new Known("", model, "quantile", 0.5 + 0.0005 / 500.5);
    }

    private static Known passage() {
        Model model = sim -> {
            Samples time = sim.samples("time");
            sim.clock("event", UNIT)
                    .onFire(() -> {
                        time.add(sim.now());
                        sim.stop();
                    })
                    .set();
            sim.measure("time", time.mean());
        };
        return new Known("", model, "time", 1);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theGuardIsNeeded(Case each) {
        Experiment with = each.experiment.threads(1);
        Experiment without = new Experiment(with.model, with.options.with(o -> o.unheeded = Set.of(each.guard)));
        long held = IntStream.rangeClosed(1, SEEDS)
                .filter(seed -> each.holds.test(with.seed(seed)))
                .count();
        long failed = IntStream.rangeClosed(1, SEEDS)
                .filter(seed -> !each.holds.test(without.seed(seed)))
                .count();
        assertTrue(
                held >= 4 && failed >= 2,
                each + " held on " + held + " with the guard, and failed on " + failed + " without");
    }

    @Test
    void everyGuardHasACase() {
        Set<String> guards = new ClassFileImporter()
                .importPackagesOf(Guard.class).stream()
                        .filter(type -> type.isAssignableTo(Guard.class) && !type.isInterface())
                        .map(JavaClass::getSimpleName)
                        .collect(Collectors.toCollection(TreeSet::new));
        assertEquals(guards, cases().stream().map(Case::toString).collect(Collectors.toCollection(TreeSet::new)));
    }
}
