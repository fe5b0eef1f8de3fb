package dev.sojourn.files.internal.jmt;

import static dev.sojourn.files.internal.jmt.Jsim.RANDOM;
import static dev.sojourn.files.internal.jmt.Jsim.exp;
import static dev.sojourn.files.internal.jmt.Jsim.law;
import static dev.sojourn.files.internal.jmt.Jsim.p;
import static dev.sojourn.files.internal.jmt.Jsim.section;
import static dev.sojourn.files.internal.jmt.Jsim.setting;
import static dev.sojourn.files.internal.jmt.Jsim.v;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.files.ModelFile;
import dev.sojourn.files.ModelFileException;
import dev.sojourn.internal.Limits;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reader of JMT models refuses, and the forms of a file that it takes. */
class JmtRefusalTest {
    private static final String PLAIN = Jsim.poisson()
            .queue("Caf\u00e9", exp(1))
            .queue("b", exp(2))
            .path("in", "Caf\u00e9", "b", "out")
            .path("Caf\u00e9", "out")
            .xml();

    @TempDir
    Path folder;

    private static ModelFileException refused(String words, String xml) {
        ModelFileException e = assertThrows(ModelFileException.class, () -> Jsim.read(xml), words);
        assertTrue(e.getMessage().contains(words), e.getMessage());
        return e;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TailStrategy>EDFStrategy",
                "FCFSstrategy>GatedPollingGetStrategy",
                "Exponential>Burst",
                "Exponential>StudentT",
                "ServiceTimeStrategy>LoadDependentStrategy",
                "RandomStrategy>LeastUtilizationRoutingStrategy",
                "RandomStrategy>ShortestResponseTimeRoutingStrategy",
                "RandomStrategy>FastestServiceRoutingStrategy",
                "RandomStrategy>LoadDependentRoutingStrategy",
                "Server>Cache",
                "maxJobs>setUpTime",
                "connection>wormhole"
            })
    void whatHasNoCounterpartIsNamedWithItsLine(String change) {
        String name = change.substring(change.indexOf('>') + 1);
        assertTrue(refused(name, PLAIN.replace(change.substring(0, change.indexOf('>')), name))
                        .line()
                > 2);
    }

    @Test
    void combinationsWithoutACounterpart() {
        refused(
                "a Place",
                Jsim.poisson()
                        .node("p", section("Storage"), section("ServiceTunnel"), section("Linkage"))
                        .xml());
        refused("PartialJoin", JmtTest.forked("PartialJoin").xml());
        refused(
                "inside a fork",
                JmtTest.forked("NormalJoin", setting("block", 3)).xml());
        refused(
                "leaves before its join",
                JmtTest.forked("NormalJoin").path("a", "out").xml());
        refused(
                "BAS blocking of 'in'",
                Jsim.single(m -> m.input(2, "BAS blocking", "TailStrategy"), m -> m.server(exp(1)))
                        .xml());
        refused(
                "each type of server needs a name",
                Jsim.single(
                                Jsim::unlimited,
                                m -> section(
                                        "Server",
                                        m.each("ServiceStrategy", exp(1)),
                                        Jsim.parameter("serverNames", "String", v("fast", "slow"))))
                        .xml());
        Jsim two = new Jsim().open("low", 0).open("high", 1).ends(exp(0.1)).queue("b", exp(1));
        two.node("a", two.input(-1, "drop", "TailStrategyPriority"), two.server(exp(1)), two.router(RANDOM))
                .path("in", "a", "b", "out");
        refused("ignores the priorities", two.xml());
        refused(
                "waiting outside in order of priority",
                two.add("<blockingRegion name=\"r\"><globalConstraint maxJobs=\"2\"/></blockingRegion>")
                        .xml());
    }

    @Test
    void faultsAreReportedAtTheirElement() {
        String bad = Jsim.single(Jsim::unlimited, m -> m.server(law("Uniform", v(3, 1))))
                .xml();
        assertEquals(
                bad.lines().toList().indexOf("<node name=\"q\">") + 1,
                refused("'q'", bad).line());
        refused("there is no node 'c'", PLAIN.replace("target=\"b\"", "target=\"c\""));
        refused("expected a number, but found '2,5'", PLAIN.replace("2.0", "2,5"));
        refused("nowhere to go", PLAIN.replace("<connection source=\"b\" target=\"out\"/>", ""));
        refused("not well-formed", PLAIN.substring(0, 900));
        refused("not a simulation model", "<model><parameters/></model>");
    }

    @Test
    void entitiesAreNeverRead() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "0.123");
        String xml = PLAIN.replace(
                        "<archive>", "<!DOCTYPE archive [<!ENTITY x SYSTEM \"" + secret.toUri() + "\">]><archive>")
                .replace("2.0", "&x;");
        refused("DOCTYPE", xml);
        refused("DOCTYPE", PLAIN.replace("<archive>", "<!DOCTYPE archive SYSTEM \"" + secret.toUri() + "\"><archive>"));
    }

    @Test
    void limits() {
        refused("inside each other", "<a>".repeat(10_000));
        refused("inside each other", "<a><results>" + "<a>".repeat(10_000));
        refused("elements and attributes", "<a>" + "<b/>".repeat(Limits.VALUES) + "</a>");
        refused("characters in one value", "<a>" + "1".repeat(20_000) + "</a>");
        refused("limit of 1 MB", "<a b=\"" + "1".repeat(2 << 20) + "\"/>");
    }

    /** Written out, these routers would make 2^200 routes. */
    @Test
    void aLadderOfRoutersStaysSmall() {
        Jsim m = Jsim.poisson()
                .queue("q", exp(1))
                .passing("r200", RANDOM)
                .path("in", "r0")
                .path("r200", "q", "out");
        for (int i = 0; i < 200; i++) {
            m.passing("r" + i, RANDOM)
                    .passing("s" + i, RANDOM)
                    .path("r" + i, "s" + i, "r" + (i + 1))
                    .path("r" + i, "r" + (i + 1));
        }
        assertEquals(0.5, Jsim.read(m.xml()).experiment().outline().loads().get("q"), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ISO-8859-1", "UTF-8", "UTF-16", "UTF-16LE"})
    void encodingsAndLineEndsDoNotMatter(String charset) throws IOException {
        String saved = (charset.equals("UTF-8") ? "\ufeff" : "") + "\r\n" + PLAIN.replace("\n", "\r\n");
        for (String name : List.of("test.jsimg", "test.xml")) {
            assertEquals(
                    Jsim.read(PLAIN).text(),
                    ModelFile.read(Files.writeString(folder.resolve(name), saved, Charset.forName(charset)))
                            .text());
        }
    }

    @Test
    void damagedFilesGiveAModelOrAMessage() {
        List<String> samples = List.of(
                PLAIN,
                JmtTest.forked("NormalJoin", setting("jobsPerLink", 2))
                        .region(3, false, "a", "b")
                        .xml(),
                new Jsim()
                        .closed("A", 3, "r")
                        .passing("r", p("RoundRobinStrategy"))
                        .queue("a", law("Erlang", v(2, 3)))
                        .delay("b", law("HyperExp", v(0.5, 1, 2)))
                        .path("r", "a", "r", "b", "r")
                        .xml());
        List<String> words = List.of(
                "",
                "0",
                "-1",
                "1e308",
                "1e-320",
                "2147483647",
                "NaN",
                "in",
                "out",
                "fork",
                "join",
                "a",
                "r",
                "A",
                "exit",
                "closed",
                "Delay",
                "Fork");
        Random random = new Random(8);
        int read = 0;
        for (int round = 0; round < 1500; round++) {
            List<String> lines =
                    new ArrayList<>(samples.get(round % samples.size()).lines().toList());
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                int at = random.nextInt(lines.size());
                String word = words.get(random.nextInt(words.size()));
                switch (random.nextInt(6)) {
                    case 0 -> lines.remove(at);
                    case 1 -> lines.add(at, lines.get(random.nextInt(lines.size())));
                    case 2 -> lines.set(at, lines.get(at).replaceFirst("=\"[^\"]*\"(?=/?>)", "=\"" + word + "\""));
                    case 3 -> lines.set(at, lines.get(at).replaceFirst("=\"[^\"]*\"", "=\"" + word + "\""));
                    default -> lines.set(at, lines.get(at).replaceFirst(">[^<]+<", ">" + word + "<"));
                }
            }
            String xml = String.join("\n", lines);
            try {
                Jsim.read(xml);
                read++;
            } catch (ModelFileException e) {
                assertTrue(e.getMessage().startsWith("test.jsimg"), e.getMessage());
            } catch (RuntimeException e) {
                throw new AssertionError("round " + round, e);
            }
        }
        assertTrue(read > 100 && read < 1400, read + " were read");
    }
}
