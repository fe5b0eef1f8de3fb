package dev.sojourn.files.internal.jmt;

import static dev.sojourn.files.internal.jmt.Jsim.RANDOM;
import static dev.sojourn.files.internal.jmt.Jsim.exp;
import static dev.sojourn.files.internal.jmt.Jsim.law;
import static dev.sojourn.files.internal.jmt.Jsim.p;
import static dev.sojourn.files.internal.jmt.Jsim.pairs;
import static dev.sojourn.files.internal.jmt.Jsim.section;
import static dev.sojourn.files.internal.jmt.Jsim.setting;
import static dev.sojourn.files.internal.jmt.Jsim.v;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.files.ModelFile;
import dev.sojourn.files.internal.model.LawReader;
import dev.sojourn.files.internal.yaml.Document;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Evidence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conversions against exact values. About 20 checks at 4.5 standard errors: a false alarm about once in 3,000. */
public class JmtTest {
    static void agrees(double exact, String measure, Jsim model) {
        Evidence.assertAgrees(
                exact,
                Jsim.read(model.xml())
                        .experiment()
                        .watch(measure)
                        .estimator("natural")
                        .events(400_000)
                        .run()
                        .get(measure));
    }

    static void writes(String expected, Jsim model) {
        String text = Jsim.read(model.xml()).text();
        assertTrue(text.contains(expected), text);
    }

    private static Jsim limited(int size, String drop, String put, Function<Jsim, String> more) {
        return Jsim.single(m -> m.input(size, drop, put, more.apply(m)), m -> m.server(exp(1)));
    }

    private static void hasMoments(double mean, double variance, String strategy) {
        String text = Jsim.read(Jsim.poisson()
                        .delay("q", strategy)
                        .path("in", "q", "out")
                        .xml())
                .text();
        String written = text.replaceFirst("(?s).*service: ([^\n]*).*", "$1");
        Law law = LawReader.read(
                Document.of("law", Path.of(""), written, Map.of()).root());
        assertEquals(mean, law.mean(), 1e-9, written);
        if (!Double.isNaN(variance)) {
            assertEquals(variance, law.variance(), 1e-9, written);
        }
    }

    @Test
    void lawsKeepJmtsMeaning() {
        hasMoments(0.25, 0.0625, exp(4));
        hasMoments(3, 0, law("DeterministicDistr", v(3)));
        hasMoments(0, 0, p("ZeroServiceTimeStrategy"));
        hasMoments(4, 3, law("Uniform", v(1, 7)));
        hasMoments(50, 4, law("Normal", v(50, 2)));
        hasMoments(Math.exp(1.125), Math.exp(2.25) * Math.expm1(0.25), law("Lognormal", v(1, 0.5)));
        hasMoments(6, 12, law("GammaDistr", v(3, 2)));
        hasMoments(6, 180, law("Weibull", v(3, 0.5)));
        hasMoments(1.5, 0.75, law("Erlang", v(2, 3)));
        hasMoments(3, 3, law("Pareto", v(3, 2)));
        hasMoments(1.75, 3.4375, law("HyperExp", v(0.25, 1, 0.5)));
        hasMoments(0.5, 1, law("CoxianDistr", v(4, 0.5, 0.875)));
        hasMoments(3.5, 3.5, law("Poisson", v(3.5)));
        hasMoments(
                1.5,
                1.25,
                law(
                        "PhaseTypeDistr",
                        p("alpha", p("vector", v(1, 0))) + p("T", p("vector", v(-1, 1)), p("vector", v(0, -2)))));
        hasMoments(
                1,
                0.5,
                law(
                        "MAPDistr",
                        p("D0", p("vector", v(-2, 2)), p("vector", v(0, -2)))
                                + p("D1", p("vector", v(0, 0)), p("vector", v(2, 0)))));
        hasMoments(0.25, Double.NaN, law("MMPP2Distr", v(5, 1, 0.1, 0.3)));
    }

    @Test
    void aReplayersFileIsFoundBesideTheModel(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("times.txt"), "0.5\n1.5\n1.0\n");
        Jsim model = Jsim.poisson()
                .delay("q", law("Replayer", v("C:\\old\\times.txt")))
                .path("in", "q", "out");
        ModelFile file = ModelFile.read(Files.writeString(folder.resolve("m.JSIMW"), model.xml()));
        assertEquals(1, file.experiment().events(200_000).run().get("q.sojourn").value(), 1e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "HeadStrategy,lcfs",
        "RandStrategy,siro",
        "SJFStrategyPriority,sjf",
        "LJFStrategy,ljf",
        "SEPTStrategy,sept",
        "LEPTStrategyPriority,lept",
        "SRPTStrategy,srpt",
        "LCFSPRStrategy,lcfs-pr"
    })
    void disciplines(String put, String discipline) {
        writes("discipline: " + discipline + "\n", limited(-1, "drop", put, m -> ""));
    }

    private static Jsim twoClasses(String put) {
        Jsim m = new Jsim().open("low", 0).open("high", 5).ends(exp(0.3), exp(0.4));
        return m.node("q", m.input(-1, "drop", put), m.server(exp(1)), m.router(RANDOM))
                .path("in", "q", "out");
    }

    @Test
    void prioritiesCountOnlyWhereAsked() {
        agrees(0.7 / 0.3, "q.high.wait", twoClasses("TailStrategy"));
        agrees(0.7 / 0.6, "q.high.wait", twoClasses("TailStrategyPriority"));
        agrees(1 / 0.6, "q.high.sojourn", twoClasses("FCFSPRStrategyPriority"));
    }

    /** Fayolle, Mitrani and Iasnogorodski's two-class formula, with equal service rates. */
    @Test
    void discriminatorySharing() {
        Jsim m = new Jsim().open("A", 0).open("B", 0).ends(exp(0.3), exp(0.3));
        m.node(
                        "q",
                        m.unlimited(),
                        section(
                                "PSServer",
                                setting("maxJobs", 1),
                                m.each("ServiceStrategy", exp(1)),
                                m.each("PSStrategy", p("DPSStrategy")),
                                m.each("serviceWeights", v(4), v(1))),
                        m.router(RANDOM))
                .path("in", "q", "out");
        agrees((1 + 0.3 * (1 - 4) / (4 * 0.7 + 0.7)) / 0.4, "q.A.sojourn", m);
    }

    @Test
    void fullQueues() {
        agrees(1.0 / 7, "q.blocking", limited(2, "drop", "TailStrategy", m -> ""));
        agrees(1, "q.number", limited(2, "waiting queue", "TailStrategy", m -> ""));
        agrees(1, "system.number", limited(2, "waiting queue", "HeadStrategy", m -> ""));
        // M/M/1/1 with retrials at rate 2: the orbit holds rho (rho + lambda / 2) / (1 - rho).
        agrees(
                0.5 + 0.75,
                "system.number",
                limited(1, "retrial", "TailStrategy", m -> m.each("retrialDistributions", exp(2))));
    }

    /** Two stations with no room between them, and the first never idle, complete 2/3 of a customer in a service time. */
    @Test
    void blockingAfterService() {
        Jsim m = new Jsim().closed("A", 5, "a");
        m.queue("a", exp(1))
                .node("b", m.input(1, "BAS blocking", "TailStrategy"), m.server(exp(1)), m.router(RANDOM))
                .path("a", "b", "a");
        agrees(2.0 / 3, "b.throughput", m);
    }

    @Test
    void impatience() {
        // With patience like service, the number present is Poisson.
        agrees(
                0.5,
                "q.number",
                limited(
                        -1,
                        "drop",
                        "TailStrategy",
                        m -> m.each("Impatience", p("Reneging", p("Exponential"), p("ExponentialPar", v(1))))));
        // All balk at two waiting, which is M/M/1/3.
        String ranges =
                p("LDParameter", p("LDParameter", v(1, "null", "null", 0)), p("LDParameter", v(2, "null", "null", 1)));
        agrees(
                11.0 / 15,
                "q.number",
                limited(
                        -1,
                        "drop",
                        "TailStrategy",
                        m -> m.each("Impatience", p("Balking", p("LoadDependentStrategy", ranges), v(false)))));
    }

    /** One customer at a time in two stations in series is one server with Erlang service. */
    @Test
    void regions() {
        Function<Boolean, Jsim> room = drops -> Jsim.poisson()
                .passing("r", RANDOM)
                .queue("a", exp(2))
                .queue("b", exp(2))
                .path("in", "r", "a", "b", "out")
                .region(1, drops, "r", "a", "b");
        agrees(1.0 / 3, "room.number", room.apply(true));
        agrees(1.75, "system.sojourn", room.apply(false));
    }

    private static Jsim spread(String strategy) {
        return Jsim.poisson()
                .passing("r", strategy)
                .queue("a", exp(1))
                .queue("b", exp(1))
                .queue("c", exp(1))
                .path("in", "r", "a", "out")
                .path("r", "b", "out")
                .path("r", "c", "out");
    }

    @Test
    void routing() {
        writes("to: {policy: random, among: [a, b, c]}", spread(RANDOM));
        writes("to: {a: 0.25, c: 0.75}", spread(pairs("EmpiricalStrategy", "a", 1, "b", 0, "c", 3)));
        writes("to: {policy: round-robin, among: [a, b, c]}", spread(p("RoundRobinStrategy")));
        writes(
                "to: {policy: round-robin, among: [a, a, c, a, b, c]}",
                spread(pairs("WeightedRoundRobinStrategy", "a", 6, "b", 2, "c", 4)));
        writes("to: {policy: shortest-queue, among: [a, b, c]}", spread(p("ShortestQueueLengthRoutingStrategy")));
        writes(
                "{policy: shortest-queue, among: [a, c]}, {policy: shortest-queue, among: [b, c]}]}",
                spread(p("PowerOfKRoutingStrategy", v(2, false))));
    }

    /** Two streams share one router's turns, so that each station is E2/M/1 with the root of z = (1 / (2 - z))^2. */
    @Test
    void aRoutersTurnsAreSharedByItsSenders() {
        Jsim m = new Jsim()
                .open("A", 0)
                .ends(exp(1))
                .delay("x", exp(1))
                .delay("y", exp(1))
                .passing("r", p("RoundRobinStrategy"))
                .queue("a", exp(1))
                .queue("b", exp(1))
                .path("in", "x", "r", "a", "out")
                .path("in", "y", "r", "b", "out");
        agrees(1 / (1 - (3 - Math.sqrt(5)) / 2), "a.sojourn", m);
    }

    @Test
    void aCycleOfRouters() {
        agrees(
                1,
                "q.number",
                Jsim.poisson()
                        .passing("r", RANDOM)
                        .passing("s", RANDOM)
                        .queue("q", exp(1))
                        .path("in", "r", "s", "r")
                        .path("s", "q", "out"));
    }

    @Test
    void classSwitches() {
        Jsim m = new Jsim().open("A", 0).open("B", 0).ends(exp(0.5), Jsim.NONE);
        m.node(
                "s",
                m.unlimited(),
                section(
                        "ClassSwitch",
                        Jsim.parameter(
                                "matrix",
                                "Object",
                                m.byClass(p("Float", m.byClass(v(0.2), v(0.8))), p("Float", m.byClass(v(0), v(1)))))),
                m.router(RANDOM));
        agrees(0.4, "q.B.throughput", m.queue("q", exp(1)).path("in", "s", "q", "out"));
        String to = p("Entry", p("Entry", v("q", 1), p("Entry", p("Entry", v("A", 0.6)), p("Entry", v("B", 0.4)))));
        agrees(
                0.2,
                "q.B.throughput",
                new Jsim()
                        .open("A", 0)
                        .open("B", 0)
                        .ends(exp(0.5), Jsim.NONE)
                        .passing("s", p("ClassSwitchRoutingStrategy", to))
                        .queue("q", exp(1))
                        .path("in", "s", "q", "out"));
    }

    public static Jsim forked(String join, String... fork) {
        return Jsim.poisson()
                .forkAndJoin(join, fork)
                .queue("a", exp(1))
                .queue("b", exp(1))
                .delay("after", exp(1))
                .path("in", "fork", "a", "join", "after", "out")
                .path("fork", "b", "join");
    }

    @Test
    void aRegionCountsTasks() {
        writes("counts: tasks", forked("NormalJoin").region(3, true, "a", "b"));
    }

    /** Nelson and Tantawi: two M/M/1 queues in a fork take (12 - rho) / 8 times as long as one. */
    @Test
    void forks() {
        agrees(
                11.5 / 8 * 2 + 1,
                "system.sojourn",
                forked("NormalJoin", setting("jobsPerLink", 1), setting("block", -1)));
        String paths = p(
                "OutPath",
                p("OutPath", p("Entry", v("a", 1)), p("Entry", p("Entry", v(1, 1)))),
                p("OutPath", p("Entry", v("b", 0.5)), p("Entry", p("Entry", v(1, 0.5)), p("Entry", v(2, 0.5)))));
        agrees(
                0.5 * 0.5 * 1.5,
                "b.throughput",
                forked(
                        "NormalJoin",
                        setting("isSimplifiedFork", false),
                        Jsim.poisson().each("ForkStrategy", p("ProbabilitiesFork", paths))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"M/M/1: a, b #c", "1e3", "policy", "to", "Exit", "a$x", "null", "Caf\u00e9 \u7a93", "a\\b'{[*"})
    void namesAreKept(String name) {
        Jsim m = new Jsim()
                .open(name, 0)
                .ends(exp(0.5))
                .passing("r", pairs("EmpiricalStrategy", name, 0.5, "b", 0.5))
                .queue(name, exp(1))
                .queue("b", exp(1))
                .path("in", "r", name, "out")
                .path("r", "b", "out")
                .add("<measure name=\"m\" referenceNode=\"" + name + "\" referenceUserClass=\"" + name
                        + "\" type=\"Queue Time\"/><measure name=\"p\" type=\"System Power\"/>");
        ModelFile file = Jsim.read(m.xml());
        assertEquals(List.of(name + ".wait"), file.experiment().outline().watched());
        assertEquals(0.25, file.experiment().outline().loads().get(name), 1e-12);
        assertTrue(
                file.warnings().get(0).endsWith("no measure here stands for 'p'"),
                file.warnings().toString());
    }
}
