package dev.sojourn.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.internal.part.Threads;
import dev.sojourn.experiment.internal.part.Workers;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Generator;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
    private static final Experiment SMALL =
            Experiment.of(Desks.general(1)).events(200_000).estimator("natural");

    @TempDir
    Path folder;

    private final AtomicInteger computed = new AtomicInteger();

    private Path file() {
        return folder.resolve("run.checkpoint");
    }

    /** Runs with the checkpoint, and counts the parts that were not taken from it. */
    private Result run(Experiment experiment) {
        computed.set(0);
        return kept(experiment).run();
    }

    private Experiment kept(Experiment experiment) {
        Workers counting = (parts, cancelled, take) -> new Threads(2).run(parts, cancelled, (part, outcome) -> {
            computed.incrementAndGet();
            return take.test(part, outcome);
        });
        return new Experiment(experiment.model, experiment.options.with(o -> o.workers = counting)).checkpoint(file());
    }

    private void assertRefused(Experiment experiment, String reason) throws IOException {
        byte[] before = Files.readAllBytes(file());
        String message = assertThrows(IllegalArgumentException.class, () -> run(experiment))
                .getMessage();
        assertTrue(message.contains(reason) && message.contains(file().toString()), message);
        assertArrayEquals(before, Files.readAllBytes(file()));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void aSecondRunComputesNoPartAndGivesTheSameResult(int which) throws IOException {
        Supplier<Experiment> fresh = () -> Desks.experiments().toList().get(which);
        String plain = Results.digits(fresh.get().run());
        assertEquals(plain, Results.digits(run(fresh.get())));
        assertTrue(computed.get() > 0);
        long size = Files.size(file());
        assertEquals(plain, Results.digits(run(fresh.get())));
        assertEquals(0, computed.get());
        assertEquals(size, Files.size(file()));
    }

    private static Model desk(double mean) {
        return Queueing.builder()
                .station("desk", s -> s.servers(2).service(Law.gamma(Param.mean(mean), Param.scv(0.5))))
                .source("desk", Law.exponential(Param.rate(1)))
                .build();
    }

    private static String decide(String how, UnaryOperator<Experiment> place) {
        DoubleFunction<Experiment> at =
                mean -> place.apply(Experiment.of(desk(mean)).events(60_000));
        return switch (how) {
            case "compare" -> Results.digits(at.apply(1).compare(desk(1.2)).differences());
            case "sweep" ->
                Sweep.over("mean", 1, 1.2)
                        .run(point -> at.apply(point.get("mean")))
                        .toString();
            case "size" ->
                Results.digits(Sizing.among("speed", 1, 2, 3)
                        .goal(Goal.atMost("desk.wait", 0.1))
                        .run(speed -> at.apply(1 / speed))
                        .result());
            case "antithetic" -> Results.digits(at.apply(1).antithetic().run());
            default ->
                Results.digits(
                        at.apply(1).gradient("mean", 1, CheckpointTest::desk).run());
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"compare", "sweep", "size", "antithetic", "gradient"})
    void severalModelsShareOneFile(String how) {
        String plain = decide(how, experiment -> experiment);
        assertEquals(plain, decide(how, this::kept));
        assertTrue(computed.getAndSet(0) > 0);
        assertEquals(plain, decide(how, this::kept));
        assertEquals(0, computed.get());
    }

    @Test
    void aTighterPrecisionReusesTheWork() throws IOException {
        Experiment tight = SMALL.precision(0.005);
        String plain = Results.digits(run(tight));
        int all = computed.get();
        Files.delete(file());
        run(SMALL.precision(0.02));
        int loose = computed.get();
        assertEquals(plain, Results.digits(run(tight)));
        assertTrue(loose > 0 && loose < all);
        assertEquals(all - loose, computed.get());
    }

    @Test
    void otherSettingsNeverTakeEachOthersParts() {
        for (Experiment experiment : List.of(
                SMALL,
                SMALL.generator(Generator.MRG32K3A),
                SMALL.estimator("auto"),
                SMALL.warmup(50),
                SMALL.horizon(10).replications(500),
                SMALL.horizon(11).replications(500),
                SMALL.events(200_001))) {
            assertEquals(Results.digits(experiment.run()), Results.digits(run(experiment)));
        }
    }

    @Test
    void anInterruptedRunResumes() {
        Result first = run(SMALL.events(3_000_000).onProgress(progress -> {
            if (progress.events() > 1_000_000) {
                Thread.currentThread().interrupt();
            }
        }));
        assertTrue(Thread.interrupted());
        assertEquals(List.of("interrupted: this is the result so far"), first.warnings());
        assertEquals(Results.digits(SMALL.events(3_000_000).run()), Results.digits(run(SMALL.events(3_000_000))));
    }

    @Test
    void aFileCutAnywhereResumes() throws IOException {
        String plain = Results.digits(run(SMALL));
        byte[] whole = Files.readAllBytes(file());
        IntStream edges = IntStream.of(0, 5, 12, 15, 20, 60, whole.length - 1);
        for (int length :
                IntStream.concat(edges, new Random(1).ints(12, 0, whole.length)).toArray()) {
            Files.write(file(), Arrays.copyOf(whole, length));
            assertEquals(plain, Results.digits(run(SMALL)), "cut at " + length);
            assertArrayEquals(whole, Files.readAllBytes(file()), "cut at " + length);
        }
        Files.write(file(), Arrays.copyOf(whole, whole.length + 5000));
        assertEquals(plain, Results.digits(run(SMALL)));
        assertEquals(0, computed.get());
    }

    @Test
    void aChangedBitAnywhereIsRefused() throws IOException {
        run(SMALL);
        byte[] whole = Files.readAllBytes(file());
        IntStream edges = IntStream.concat(IntStream.range(0, 24), IntStream.of(whole.length - 1, whole.length - 9));
        for (int at :
                IntStream.concat(edges, new Random(2).ints(40, 0, whole.length)).toArray()) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) (1 << (at % 8));
            Files.write(file(), damaged);
            assertRefused(SMALL, at < 8 ? "is not a checkpoint" : "damaged");
        }
    }

    @Test
    void otherFilesAndPlacesAreRefused() throws IOException {
        Files.writeString(file(), "kind: loss\n");
        assertRefused(SMALL, "is not a checkpoint");
        assertTrue(assertThrows(IllegalArgumentException.class, SMALL.checkpoint(folder)::run)
                .getMessage()
                .contains("not a plain file"));
        assertTrue(assertThrows(IllegalArgumentException.class, SMALL.checkpoint(folder.resolve("none/a"))::run)
                .getMessage()
                .contains("cannot be written"));
    }

    @Test
    void anotherSeedModelOrObserverIsRefused() throws IOException {
        run(SMALL);
        assertRefused(SMALL.seed(2), "belongs to seed 1, not seed 2");
        assertRefused(Experiment.of(Desks.general(1.000001)), "another model");
        assertRefused(SMALL.observe(sim -> sim.count("more")), "another model");
    }

    private static Experiment withData(double last) {
        double[] data = IntStream.range(0, 100_000)
                .mapToDouble(i -> i == 99_999 ? last : 0.1 + (i % 10) / 10.0)
                .toArray();
        return Experiment.of(Queueing.builder()
                        .station("desk", s -> s.service(Law.trace(data)))
                        .source("desk", Law.exponential(Param.rate(1)))
                        .build())
                .horizon(10)
                .replications(100);
    }

    @Test
    void aChangeInDataThatNoShortPathMeetsIsRefused() throws IOException {
        run(withData(1));
        run(withData(1));
        assertEquals(0, computed.get());
        assertRefused(withData(2), "another model");
    }

    @Test
    void aChangeOutsideTheModelObjectIsRefused() throws IOException {
        AtomicInteger setting = new AtomicInteger(1);
        Experiment experiment = Experiment.of(
                        sim -> Desks.general(1.0 / setting.get()).build(sim))
                .events(10_000);
        run(experiment);
        setting.set(2);
        assertRefused(experiment, "another model");
    }

    @Test
    void aFileInUseIsRefused() {
        List<String> messages = new ArrayList<>();
        run(SMALL.onProgress(
                progress -> messages.add(assertThrows(IllegalArgumentException.class, SMALL.checkpoint(file())::run)
                        .getMessage())));
        assertTrue(messages.get(0).contains("in use by another run"), messages.get(0));
        run(SMALL);
        assertEquals(0, computed.get());
    }
}
