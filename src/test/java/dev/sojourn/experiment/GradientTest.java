package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.Threads;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.Varied;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each check against a formula has the false-alarm rate of {@link dev.sojourn.testing.Evidence#assertAgrees}. */
class GradientTest {
    /** A user's GSMP: a machine that works for an exponential time, and is repaired for a gamma one at a speed. */
    private record Machine(double repair, double speed, double price, boolean continuous) implements Model {
        @Override
        public void build(Simulation sim) {
            Clock life = sim.clock("life", Law.exponential(mean(4)));
            Clock mend = sim.clock("repair", Law.gamma(mean(repair), scv(0.5)));
            Level down = sim.level("down");
            mend.speed(speed);
            life.onFire(() -> {
                down.set(1);
                mend.set();
            });
            mend.onFire(() -> {
                down.set(0);
                life.set();
            });
            life.set();
            sim.measure("down", down.average()).headline();
            sim.measure("cost", down.average().times(price));
            if (continuous) {
                sim.knows().continuousPaths();
            }
        }
    }

    private static Experiment gradient(double at, DoubleFunction<Model> models, GradientMethod method) {
        return Experiment.of(models.apply(at))
                .gradient("p", at, models)
                .gradientMethod(method)
                .threads(1)
                .events(400_000);
    }

    private static String refusal(Experiment experiment) {
        return assertThrows(IllegalArgumentException.class, experiment::run).getMessage();
    }

    private static String why(Estimate estimate) {
        return String.join("\n", estimate.explanation());
    }

    /** Likelihood ratios need long runs, so the coverage study has more of them. */
    static Stream<Arguments> formulas() {
        List<Varied> smooth = List.of(
                Varied.mm1ByService(0.5),
                Varied.mm1ByRate(0.5),
                Varied.mg1ByMean(),
                Varied.mg1ByShape(),
                Varied.tandem());
        List<Varied> jumping = List.of(Varied.erlangB(), Varied.feedback());
        return Stream.of(
                        cases(GradientMethod.IPA, smooth),
                        cases(GradientMethod.FINITE_DIFFERENCE, smooth),
                        cases(GradientMethod.FINITE_DIFFERENCE, jumping),
                        cases(GradientMethod.LIKELIHOOD_RATIO, smooth.subList(1, 3)),
                        cases(GradientMethod.LIKELIHOOD_RATIO, jumping))
                .flatMap(each -> each);
    }

    private static Stream<Arguments> cases(GradientMethod method, List<Varied> families) {
        return families.stream().map(family -> Arguments.of(family.name(), method, family));
    }

    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("formulas")
    void agreesWithTheFormula(String name, GradientMethod method, Varied family) {
        long events = method == GradientMethod.LIKELIHOOD_RATIO ? 5_000_000 : 800_000;
        Result result =
                family.gradient(method).estimator("natural").events(events).run();
        Estimate slope = result.get(family.derivative());
        assertAgrees(family.slope(), slope);
        assertEquals(Options.label(method), slope.estimator());
        assertEquals(List.of(), slope.warnings());
        assertEquals((double) events, (double) result.events(), 0.15 * (double) events);
    }

    @ParameterizedTest
    @EnumSource(GradientMethod.class)
    void holdsUpToAHorizon(GradientMethod method) {
        Varied family = Varied.filling();
        Estimate slope = family.gradient(method)
                .horizon(5)
                .warmup(0)
                .replications(4000)
                .run()
                .get(family.derivative());
        assertAgrees(family.slope(), slope);
        assertEquals(List.of(), slope.warnings());
    }

    @Test
    void perturbationAnalysisFailsOnALossSystemAndAutoAvoidsIt() {
        Varied family = Varied.erlangB();
        Estimate forced =
                family.gradient(GradientMethod.IPA).events(400_000).run().get(family.derivative());
        assertTrue(forced.high() < family.slope() / 10, forced::toString);
        assertTrue(forced.warnings().get(0).contains("may be wrong"));
        Result result = family.gradient(GradientMethod.AUTO).precision(0.05).run();
        Estimate chosen = result.get(family.derivative());
        assertAgrees(family.slope(), chosen);
        assertEquals(Status.CONVERGED, result.status());
        assertTrue(chosen.halfWidth() <= 0.05 * chosen.value());
        assertTrue(why(chosen).contains("ipa: not used: the model does not say"), why(chosen));
    }

    @Test
    void autoAvoidsPerturbationAnalysisForRoutingThresholdsAndCountsAtAHorizon() {
        Varied routed = Varied.feedback();
        assertTrue(
                why(routed.gradient(GradientMethod.AUTO).events(100_000).run().get(routed.derivative()))
                        .contains("ipa: not used: the probabilities"));
        Varied plain = Varied.mm1ByRate(0.5);
        assertEquals(
                "ipa",
                plain.gradient(GradientMethod.AUTO)
                        .events(100_000)
                        .run()
                        .get(plain.derivative())
                        .estimator());
        assertTrue(why(plain.gradient(GradientMethod.AUTO)
                        .horizon(20)
                        .replications(200)
                        .run()
                        .get(plain.derivative()))
                .contains("crosses the horizon"));
        // The wait exceeds 2 with probability p exp(-2 (1 - p)).
        Estimate tail = gradient(0.5, GradientTest::tails, GradientMethod.AUTO)
                .watch("late")
                .run()
                .get("d(late)/d(p)");
        assertAgrees(2 / Math.E, tail);
        assertTrue(why(tail).contains("crosses a threshold"), why(tail));
    }

    private static Model tails(double rate) {
        return Queueing.builder()
                .source("desk", Arrivals.poisson(rate))
                .station("desk", s -> s.service(Law.exponential(mean(1))))
                .above("late", "desk.wait", 2)
                .quantile("q", "desk.wait", 0.9)
                .build();
    }

    @Test
    void aQuantileTakesDifferences() {
        // The quantile is log(10 p) / (1 - p).
        assertAgrees(
                4 + 4 * Math.log(5),
                gradient(0.5, GradientTest::tails, GradientMethod.AUTO)
                        .watch("q")
                        .events(2_000_000)
                        .run()
                        .get("d(q)/d(p)"));
        assertTrue(refusal(gradient(0.5, GradientTest::tails, GradientMethod.LIKELIHOOD_RATIO)
                        .watch("q"))
                .contains("q is a quantile"));
    }

    @ParameterizedTest
    @EnumSource(GradientMethod.class)
    void aUsersModelHasThemAndItsFormulasMayHoldTheParameter(GradientMethod method) {
        Result result = gradient(1, p -> new Machine(p, 1, p, true), method)
                .watch("down", "cost")
                .events(1_000_000)
                .run();
        assertAgrees(4.0 / 25, result.get("d(down)/d(p)"));
        assertAgrees(4.0 / 25 + 1.0 / 5, result.get("d(cost)/d(p)"));
    }

    @ParameterizedTest
    @EnumSource(GradientMethod.class)
    void goesWithAntitheticPairs(GradientMethod method) {
        Varied family = Varied.filling();
        assertAgrees(
                family.slope(),
                family.gradient(method)
                        .antithetic()
                        .horizon(5)
                        .replications(4000)
                        .run()
                        .get(family.derivative()));
    }

    @Test
    void aParameterThatActsElsewhereIsLeftToDifferences() {
        DoubleFunction<Model> bySpeed = p -> new Machine(1, p, 1, true);
        assertTrue(refusal(gradient(1, bySpeed, GradientMethod.LIKELIHOOD_RATIO))
                .contains("other than through declared laws"));
        Estimate slope = gradient(1, bySpeed, GradientMethod.AUTO).run().get("d(down)/d(p)");
        assertEquals("finite-difference", slope.estimator());
        assertAgrees(-4.0 / 25, slope);
    }

    @Test
    void ratiosAreRefusedWhenTheSupportMoves() {
        DoubleFunction<Model> models =
                p -> Known.singleServer("", 0.5, Law.uniform(0, p)).model();
        assertTrue(refusal(gradient(2, models, GradientMethod.LIKELIHOOD_RATIO)).contains("moves the values"));
    }

    @Test
    void autoNoticesStreamsThatDriftApart() {
        DoubleFunction<Model> models = p -> sim -> {
            Level ahead = sim.level("ahead");
            Clock up = sim.clock("up", Law.exponential(rate(p)));
            Clock down = sim.clock("down", Law.exponential(rate(1)));
            up.onFire(() -> {
                        ahead.set(1);
                        up.set();
                    })
                    .set();
            down.onFire(() -> {
                        ahead.set(0);
                        down.set();
                    })
                    .set();
            sim.measure("ahead", ahead.average());
            sim.knows().continuousPaths();
        };
        Estimate slope =
                gradient(1, models, GradientMethod.AUTO).events(2_000_000).run().get("d(ahead)/d(p)");
        assertTrue(why(slope).contains("further apart"), why(slope));
        assertAgrees(0.25, slope);
    }

    @ParameterizedTest
    @EnumSource(names = {"LIKELIHOOD_RATIO", "FINITE_DIFFERENCE"})
    void aGradientOfZeroEnds(GradientMethod method) {
        // Erlang's formula does not depend on the shape of the holding time.
        Result result = gradient(
                        0.5,
                        p -> Known.link("", 3, 3, Law.lognormal(mean(1), scv(p)))
                                .model(),
                        method)
                .watch("calls.blocking")
                .precision(0.1)
                .run();
        assertEquals(Status.CONVERGED, result.status());
        assertAgrees(0, result.get("d(calls.blocking)/d(p)"));
    }

    @ParameterizedTest
    @EnumSource(GradientMethod.class)
    void aParameterWithoutEffectGivesZero(GradientMethod method) {
        Result result = gradient(1, p -> new Machine(1, 1, p, true), method)
                .precision(0.05)
                .run();
        Estimate slope = result.get("d(down)/d(p)");
        assertEquals(Status.CONVERGED, result.status());
        assertEquals(0, slope.value());
        assertTrue(slope.high() < 0.01);
    }

    @Test
    void theStepShrinksUntilItsBiasIsBelowTheError() {
        Varied family = Varied.mm1ByRate(0.5);
        Result result = family.gradient(GradientMethod.FINITE_DIFFERENCE)
                .precision(1e-5)
                .run();
        Estimate slope = result.get(family.derivative());
        assertEquals(Status.CONVERGED, result.status());
        assertEquals(4, slope.value(), slope.standardError());
        assertTrue(slope.halfWidth() <= 4e-5);
    }

    @Test
    void aJumpIsNotCalledADerivative() {
        DoubleFunction<Model> models = p -> new Machine(Math.floor(p), 1, 1, false);
        Result result = gradient(2, models, GradientMethod.AUTO).precision(0.05).run();
        assertEquals(Status.BUDGET, result.status());
        assertTrue(result.warnings().toString().contains("may not be smooth"), result::toString);
    }

    @Test
    void refusesWhatCannotWork() {
        Varied family = Varied.feedback();
        assertTrue(refusal(family.experiment(0).gradient("p", 0, family.models()))
                .contains("does not take values just beside 0"));
        assertTrue(refusal(family.gradient(GradientMethod.AUTO).analysis(Analysis.REGENERATIVE))
                .contains("regenerative does not apply"));
        assertTrue(refusal(family.experiment(0.3).gradientMethod(GradientMethod.IPA))
                .contains("needs a gradient"));
    }

    @Test
    void anUnstableModelHasNone() {
        Varied family = Varied.mm1ByRate(1.2);
        Result result = family.gradient(GradientMethod.AUTO).run();
        assertEquals(Status.UNSTABLE, result.status());
        assertTrue(Double.isNaN(result.get(family.derivative()).value()));
    }

    @ParameterizedTest
    @EnumSource(GradientMethod.class)
    void threadsChangeNothingAndPartsCanBeSent(GradientMethod method) {
        Varied family = Varied.tandem();
        Experiment experiment = family.gradient(method).events(200_000);
        Experiment sent = new Experiment(
                experiment.model,
                experiment.options.with(o -> o.workers = (parts, cancelled, take) -> new Threads(3)
                        .run(parts.stream().map(GradientTest::copy).toList(), cancelled, take)));
        assertEquals(experiment.run().toString(), sent.run().toString());
    }

    private static Part copy(Part part) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(part);
            out.flush();
            return (Part) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }
}
