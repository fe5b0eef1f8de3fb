package dev.sojourn.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.experiment.internal.part.Cut;
import dev.sojourn.experiment.internal.part.ModelArm;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartExtent;
import dev.sojourn.experiment.internal.part.Threads;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.testing.Evidence;
import dev.sojourn.testing.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadsTest {
    static Stream<Experiment> experiments() {
        return Desks.experiments();
    }

    @ParameterizedTest
    @MethodSource("experiments")
    void theThreadsDoNotChangeTheResult(Experiment experiment) {
        String alone = Results.digits(experiment.threads(1).run());
        assertEquals(alone, Results.digits(experiment.threads(2).run()));
        assertEquals(alone, Results.digits(experiment.threads(7).run()));
        assertNotEquals(alone, Results.digits(experiment.seed(2).run()));
    }

    @Test
    void experimentsAtOnceDoNotTouchEachOther() {
        List<Experiment> all =
                experiments().flatMap(e -> Stream.of(e.threads(2), e.seed(5))).toList();
        List<CompletableFuture<Result>> together = all.stream()
                .map(e -> CompletableFuture.supplyAsync(e::run, task -> new Thread(task).start()))
                .toList();
        for (int i = 0; i < all.size(); i++) {
            assertEquals(
                    Results.digits(all.get(i).run()),
                    Results.digits(together.get(i).join()));
        }
    }

    private static Model failingAt(Law service, int length) {
        return Desks.desk(service, n -> {
            if (n == length) {
                throw new ArithmeticException("too long");
            }
        });
    }

    private static Experiment failing(String how) {
        Law exponential = Law.exponential(Param.rate(1));
        Experiment chain = Experiment.of(failingAt(exponential, 36)).events(1_000_000_000_000L);
        return switch (how) {
            case "chain" -> chain;
            case "uniformized" -> chain.discreteTime(DiscreteTime.UNIFORMIZED);
            case "clocks" -> chain.discreteTime(DiscreteTime.OFF);
            case "regenerative" ->
                Experiment.of(failingAt(Law.uniform(0, 2), 28)).time(1e11).analysis(Analysis.REGENERATIVE);
            case "pilot" -> Experiment.of(failingAt(exponential, 4));
            case "replication" ->
                Experiment.of(failingAt(exponential, 22)).horizon(30).replications(1_000_000_000);
            default ->
                Experiment.of(Desks.markov()).events(1_000_000_000_000L).observe(sim -> {
                    Level number = sim.find(Level.class, "number");
                    sim.afterEvent(clock -> {
                        if (number.value() == 36) {
                            throw new ArithmeticException("too long");
                        }
                    });
                });
        };
    }

    /** The work asked for would take days, so these end only if the failure stops the rest. */
    @ParameterizedTest
    @ValueSource(strings = {"chain", "uniformized", "clocks", "regenerative", "pilot", "replication", "observer"})
    void aFailureStopsTheRestAndCanBeReplayed(String how) {
        Experiment experiment = failing(how);
        RunFailure failure = assertThrows(RunFailure.class, experiment.threads(4)::run);
        assertEquals(how.equals("pilot"), failure.part() < 0, failure.getMessage());
        assertEquals(
                failure.getMessage(),
                assertThrows(RunFailure.class, experiment.threads(1)::run).getMessage());
        assertTrue(
                failure.getMessage()
                        .contains((how.equals("pilot") ? "the pilot run" : "part " + failure.part()) + " of seed 1"),
                failure.getMessage());

        double[] seen = new double[2];
        Experiment watched = experiment.observe(sim -> sim.afterEvent(clock -> {
            seen[0]++;
            seen[1] = sim.stamp();
        }));
        assertThrows(ArithmeticException.class, () -> watched.replay(failure));
        assertEquals((double) failure.event() - 1, seen[0]);
        assertEquals(failure.time(), seen[1], 20);
    }

    @Test
    void aFailureFromOutsideTheModelIsSaidNotToRepeat() {
        AtomicLong arrivals = new AtomicLong();
        Experiment experiment = Experiment.of(Desks.desk(Law.uniform(0, 2), n -> {
            if (arrivals.incrementAndGet() == 100) {
                throw new ArithmeticException("once");
            }
        }));
        RunFailure failure = assertThrows(RunFailure.class, experiment::run);
        assertTrue(assertThrows(IllegalStateException.class, () -> experiment.replay(failure))
                .getMessage()
                .contains("did not come again"));
    }

    /** The parts would take days. Like an experiment's, the condition remembers an interrupt once it has seen it. */
    @Test
    void anInterruptReachesThePartsWhileTheCallerWaitsForThem() {
        Model model = Desks.markov();
        int width = new PathRun(model, EngineSetup.PLAIN, 1, 0, true).width();
        Cut cut = new Cut(Cut.Unit.EVENTS, 0, 0, Double.POSITIVE_INFINITY, new double[0], false, null, false);
        Part part = new Part(
                List.of(new ModelArm(model, EngineSetup.PLAIN, null, 0, width, width)),
                cut,
                1,
                new PartExtent(0, 0, 1L << 50, 1L << 50, 1L << 50));
        Thread caller = Thread.currentThread();
        AtomicBoolean sent = new AtomicBoolean();
        AtomicBoolean seen = new AtomicBoolean();
        BooleanSupplier cancelled = () -> {
            if (Thread.currentThread() == caller) {
                seen.compareAndSet(false, caller.isInterrupted());
            } else if (caller.getState() == Thread.State.WAITING && !sent.getAndSet(true)) {
                caller.interrupt();
            }
            return seen.get();
        };
        List<Boolean> whole = new ArrayList<>();
        new Threads(2).run(List.of(part, part), cancelled, (p, outcome) -> whole.add(outcome.whole()));
        assertTrue(Thread.interrupted());
        assertEquals(List.of(false, false), whole);
    }

    @Test
    void progressComesInOrderOnTheCallersThread() {
        List<Progress> seen = new ArrayList<>();
        Thread caller = Thread.currentThread();
        Result result = Experiment.of(Desks.general(1))
                .events(1_000_000)
                .threads(3)
                .onProgress(progress -> {
                    assertSame(caller, Thread.currentThread());
                    seen.add(progress);
                })
                .run();
        assertTrue(seen.size() > 4);
        for (int i = 1; i < seen.size(); i++) {
            assertTrue(seen.get(i).events() > seen.get(i - 1).events());
        }
        assertEquals(result.events(), seen.get(seen.size() - 1).events());
        assertEquals(1, seen.get(seen.size() - 1).fraction(), 0.15);
    }

    /** The mean number in M/M/1 at load 0.7 is 7/3. Two checks at 4.5 standard errors: a false alarm once in 50,000. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void cancellingGivesTheResultSoFar(boolean byInterrupt) {
        AtomicBoolean enough = new AtomicBoolean();
        Result result = Experiment.of(Desks.markov())
                .estimator("natural")
                .events(1_000_000_000_000L)
                .threads(3)
                .cancelWhen(enough::get)
                .onProgress(progress -> {
                    if (progress.events() > 2_000_000 && byInterrupt) {
                        Thread.currentThread().interrupt();
                    } else if (progress.events() > 2_000_000) {
                        enough.set(true);
                    }
                })
                .run();
        assertEquals(byInterrupt, Thread.interrupted());
        assertEquals(Status.INTERRUPTED, result.status());
        Evidence.assertAgrees(7.0 / 3, result.get("number"));
    }
}
