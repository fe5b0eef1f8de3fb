package dev.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands' forms and refusals. Their statistics are tested from Java; a value here is held to 4.5 standard errors. */
class DecisionCommandsTest {
    private static final String MM1 = "models/mm1.yaml";
    private static final String LINK = "models/erlang-b.yaml";

    @TempDir
    Path folder;

    private static void assertNear(double exact, Map<?, ?> measure) {
        assertEquals(exact, Shell.number(measure, "estimate"), 4.5 * Shell.number(measure, "standardError"));
        assertTrue(Shell.number(measure, "standardError") < 0.1 * Math.abs(exact));
    }

    private Path desk(String name, String more) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                "kind: queueing\nsources: [{to: desk, rate: 0.5}]\nstations:\n  desk: {service: {dist: exponential, mean: 0.5}}\n"
                        + more);
    }

    @Test
    void comparesTwoFilesAMinusB() throws IOException {
        Shell shell = Shell.run(
                        "compare --set rate=0.5 --events 3e5 --estimator natural --format json " + MM1,
                        desk("b.yaml", ""))
                .expect(0);
        assertNear(1 - 1.0 / 6, shell.measure("desk.wait"));
        assertEquals("completed", shell.json().get("status"));
        assertEquals(
                shell.measure("desk.wait").get("varianceRatio"),
                ((Map<?, ?>) shell.json().get("pairingGains")).get("desk.wait"));
        assertEquals("B", ((Map<?, ?>) ((List<?>) shell.json().get("selections")).get(0)).get("pick"));
    }

    @Test
    void comparesTheValuesOfOneFile() {
        String line = "compare " + LINK + " --set rate=3 --vary circuits=3..5 --events 1e5 --watch calls.blocking";
        String table = Shell.run(line).expect(0).out();
        assertTrue(
                table.contains("calls.blocking[A-C]")
                        && table.contains("C  circuits=5")
                        && table.contains("calls.blocking, smallest: C\n"),
                table);
        List<String> csv = Shell.run(line + " --format csv --seeds 1..2")
                .expect(0)
                .out()
                .lines()
                .toList();
        assertEquals(
                2,
                csv.stream()
                        .filter(row -> row.contains(",calls.blocking[B-C],"))
                        .count());
        assertEquals(1, csv.stream().filter(row -> row.startsWith("model,")).count());
    }

    @Test
    void sweepsIntoATidyTable() {
        String line =
                "sweep " + MM1 + " --vary rate=0.1..0.3:0.1,1.5 --watch desk.wait --estimator natural --events 2e5";
        List<Map<?, ?>> points = Shell.run(line + " --format json")
                .expect(3)
                .out()
                .lines()
                .<Map<?, ?>>map(Shell::parse)
                .toList();
        assertEquals(
                "[{rate=0.1}, {rate=0.2}, {rate=0.3}, {rate=1.5}]",
                points.stream().map(point -> point.get("parameters")).toList().toString());
        assertEquals(
                "[completed, completed, completed, unstable]",
                points.stream().map(point -> point.get("status")).toList().toString());
        String csv = Shell.run(line + " --format csv").out();
        assertTrue(
                csv.startsWith("rate,model,seed,status,measure,") && csv.contains("\n0.3,M/M/1,1,completed,desk.wait,"),
                csv);
        Shell table = Shell.run(line);
        assertTrue(table.out().lines().anyMatch(row -> row.matches("1\\.5 +unstable")), table.out());
        assertTrue(table.err().contains("at [rate=1.5]: "), table.err());
    }

    @Test
    void sizesALink() {
        // Erlang's formula at load 10 gives 0.0129 for 17 circuits and 0.0071 for 18.
        String line = "size " + LINK + " --set rate=10 --goal calls.blocking<=0.01 --vary circuits=1..";
        assertEquals(18, Shell.run(line + "40 --format json").expect(0).json().get("value"));
        assertTrue(Shell.run(line + "40").out().contains("circuits = 18 is the smallest value"));
        assertTrue(Shell.run(line + "40 --format csv").out().contains("\ncircuits,18,meets,true,"));
        Shell none = Shell.run(line + "5 --format json").expect(3);
        assertTrue(none.json().containsKey("value"));
        assertNull(none.json().get("value"));
    }

    @Test
    void plansARun() {
        Map<?, ?> plan = Shell.run("plan models/call-centre.yaml --precision 0.2 --format json")
                .expect(0)
                .json();
        assertEquals(
                Shell.run("run models/call-centre.yaml --precision 0.2 --format json")
                        .json()
                        .get("events"),
                plan.get("events"));
        assertTrue(Shell.number((Map<?, ?>) ((List<?>) plan.get("methods")).get(0), "efficiency") > 0);
        assertTrue(Shell.run("plan " + MM1 + " --set rate=2").expect(3).out().contains("no prediction (unstable)"));
    }

    @Test
    void gradientsComeFromOptionsOrTheRunBlock() throws IOException {
        Shell shell = Shell.run(
                        "run " + MM1
                                + " --set rate=0.5 --gradient rate --gradient service --gradient-method ipa --antithetic --events 6e5 --format json")
                .expect(0);
        assertNear(4, shell.measure("d(desk.wait)/d(rate)"));
        assertNear(3, shell.measure("d(desk.wait)/d(service)"));
        assertEquals("ipa", shell.measure("d(desk.wait)/d(rate)").get("estimator"));
        Path file = Files.writeString(
                folder.resolve("m.yaml"), Files.readString(Path.of(MM1)) + "\nrun: {gradient: rate, events: 5e5}\n");
        assertNear(
                4, Shell.run("run --set rate=0.5 --format json", file).expect(0).measure("d(desk.wait)/d(rate)"));
    }

    @Test
    void refusesBadInput() throws IOException {
        Shell.run("compare " + MM1).refused("two model files");
        Shell.run("compare " + MM1, desk("h.yaml", "run: {horizon: 5}")).refused("differ in their horizon");
        Shell.run("compare --set nothing=1 " + MM1, desk("b.yaml", "")).refused("no parameter");
        Shell.run("sweep " + MM1).refused("needs --vary");
        Shell.run("sweep " + MM1 + " --vary rat=1").refused("Did you mean 'rate'?");
        Shell.run("sweep " + MM1 + " --vary rate=0.1..0.9").refused("needs a step");
        Shell.run("sweep " + MM1 + " --vary rate=9..1").refused("must rise");
        Shell.run("sweep " + MM1 + " --vary rate=1..1e9").refused("more than");
        Shell.run("sweep " + MM1 + " --vary rate=0.5,x").refused("'x' is not a number");
        Shell.run("sweep " + MM1 + " --vary rate=0.5,-1").refused("mm1.yaml:");
        Shell.run("sweep " + MM1 + " --vary rate=0.5 --set rate=0.6").refused("also given with --set");
        Shell.run("sweep --vary p=1", desk("u.yaml", "parameters: {p: 1}"))
                .refused("nothing in the model refers to $p");
        Shell.run("size " + LINK + " --vary circuits=1..9").refused("needs a --goal");
        Shell.run("size " + LINK + " --vary circuits=1..9 --goal calls.blocking=0.1")
                .refused("is not a limit");
        Shell.run("size " + LINK + " --vary circuits=1..9 --goal calls.blockin<=0.1")
                .refused("Did you mean 'calls.blocking'?");
        Shell.run("run " + LINK + " --gradient rat").refused("--gradient", "Did you mean 'rate'?");
        Shell.run("run " + LINK + " --gradient circuits").refused("no gradient in circuits");
        Shell.run("run " + LINK + " --gradient-method ipa").refused("needs a gradient");
        Shell.run("run --gradient t", desk("t.yaml", "parameters: {t: 5}\nrun: {horizon: $t}"))
                .refused("the run block refers to $t");
    }

    @Test
    void scenariosSetSeveralParameters() {
        String stools = "compare models/published/stool-line.yaml --replications 20 --scenario";
        assertTrue(Shell.run(stools, "spread=0.5").expect(0).out().contains("spread=1"));
        String centre =
                "compare models/published/treatment-centre.yaml --replications 40 --drain --format json --scenario";
        Shell two = Shell.run(centre, "bays=1,cubicles=1", "--scenario", "cubicles=min(2, 3), bays=2")
                .expect(0);
        assertTrue(Shell.number(two.measure("system.minor.sojourn"), "low") > 0);
        Shell.run(stools, "spraed=1").refused("--scenario", "Did you mean 'spread'?");
        Shell.run(stools, "spread").refused("not NAME=VALUE");
        Shell.run(stools, "spread=1", "--vary", "spread=1,2").refused("--scenario");
    }
}
