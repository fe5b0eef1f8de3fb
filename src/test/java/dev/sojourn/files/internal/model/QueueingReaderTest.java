package dev.sojourn.files.internal.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Steps;
import dev.sojourn.files.ModelFile;
import dev.sojourn.files.ModelFileException;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Route;
import dev.sojourn.queueing.ShiftEnd;
import dev.sojourn.queueing.WhenFull;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class QueueingReaderTest {
    private static final String LAW = "{dist: exponential, mean: 1}";

    private static Model read(String text) {
        return ModelFile.parse("kind: queueing\nname: n\n" + text.replace("LAW", LAW), "m.yaml", Path.of(""))
                .model();
    }

    @Test
    void everyKeyMeansWhatTheBuilderDoes() {
        Law law = Law.exponential(Param.mean(1));
        Queueing built = Queueing.builder()
                .name("n")
                .openClass("x", 2)
                .openClass("y")
                .closedClass("z", 3, "e")
                .source(
                        Route.shortestQueue("a", "b"),
                        Arrivals.poisson(Steps.startingAt(2).then(8, 0).repeating(24))
                                .ofClass("x"))
                .source("a", Arrivals.gaps(law).batch(2).ofClass("y"))
                .source(
                        Route.fork(List.of(Route.to("c"), Route.to("d")), Route.exit()),
                        Arrivals.at(0, 1).ofClass("y"))
                .station("a", s -> s.servers(Steps.startingAt(2).then(4, 1))
                        .shiftEnd(ShiftEnd.SUSPEND)
                        .waiting(3)
                        .retry(law)
                        .service(law)
                        .discipline(Discipline.LCFS_PR)
                        .preemption(Preemption.RESTART)
                        .patience(law)
                        .abandonTo(Route.to("d"))
                        .next(Route.chance(0.3, Route.to("b").as("y")).or(0.2, "c")))
                .station("b", s -> s.servers(3)
                        .waiting(0)
                        .whenFull(WhenFull.BLOCK)
                        .service(law)
                        .serverBreakdowns(law, law)
                        .speeds(1, 2)
                        .balking(0, 0.5)
                        .next(Route.roundRobin("c", "exit")))
                .station("c", s -> s.discipline(Discipline.PS).service(law).forClass("x", c -> c.weight(2)
                        .next(Route.chance(0.8, "d"))))
                .station("d", s -> s.infiniteServers().service(law))
                .station("e", s -> s.service(law).next("e"))
                .group("g", 9, "a", "b")
                .quantile("p", "a.wait", 0.9)
                .above("late", "g.sojourn", 2)
                .moment("m", "system.x.sojourn", 2)
                .build();
        Model file = read("""
                parameters: {n: 3}
                classes: {x: {priority: 2}, y: {}, z: {population: $n, start: e}}
                sources:
                  - {to: {policy: shortest-queue, among: [a, b]}, class: x, rate: {period: 24, steps: [[0, 2], [8, 0]]}}
                  - {to: a, class: y, gap: LAW, batch: 2}
                  - {to: {policy: fork, among: [c, d], join: exit}, class: y, times: [0, 1]}
                stations:
                  a:
                    servers: {steps: [[0, 2], [4, 1]]}
                    shift-end: suspend
                    waiting: 3
                    retry: LAW
                    service: LAW
                    Discipline: LCFS-PR
                    preemption: restart
                    patience: LAW
                    abandon-to: d
                    next: [{to: b, class: y, probability: 0.3}, {to: c, probability: 0.2}]
                  b:
                    servers: $n
                    waiting: 0
                    when-full: block
                    service: LAW
                    breakdowns: {up: LAW, repair: LAW, of: server}
                    speeds: [1, 2]
                    balking: [0, 0.5]
                    next: {policy: round-robin, among: [c, Exit]}
                  c: {discipline: ps, service: LAW, by-class: {x: {weight: 2, next: {d: 0.8}}}}
                  d: {servers: infinite, service: LAW}
                  e: {service: LAW, next: e}
                groups: {g: {stations: [a, b], capacity: 9}}
                measures:
                  - {name: p, of: a.wait, quantile: 0.9}
                  - {name: late, of: g.sojourn, above: 2}
                  - {name: m, of: system.x.sojourn, moment: 2}
                """);
        assertEquals(built.toString(), file.toString());
    }

    /** The fault must be reported on the line that the {@code ^} starts. */
    private static void refused(String cause, String... lines) {
        String text = String.join("\n", lines);
        long line = 3
                + text.substring(0, text.indexOf('^'))
                        .chars()
                        .filter(c -> c == '\n')
                        .count();
        String message = assertThrows(ModelFileException.class, () -> read(text.replace("^", "")))
                .getMessage();
        assertTrue(message.startsWith("m.yaml:" + line + ":") && message.contains(cause), message);
    }

    private static void refusedAtStation(String cause, String keys) {
        refused(
                cause,
                "sources: [{to: desk, rate: 1}]",
                "stations:",
                "  other: {service: LAW, waiting: 0, when-full: block}",
                "^  desk: {" + keys + "}");
    }

    @Test
    void faultsOfAStationAreLocated() {
        refusedAtStation("mean or a rate", "service: 10");
        refusedAtStation("no service time", "servers: 2");
        refusedAtStation("Did you mean 'other'", "service: LAW, next: othr");
        refusedAtStation("more than 1", "service: LAW, next: {other: 0.7, desk: 0.7}");
        refusedAtStation("how to choose", "service: LAW, next: [other, desk]");
        refusedAtStation("1 or more", "service: LAW, servers: 0");
        refusedAtStation("must rise", "service: LAW, servers: {steps: [[0, 1], [0, 2]]}");
        refusedAtStation("whole number", "service: LAW, servers: {steps: [[0, 1.5]]}");
        refusedAtStation("patience never runs", "service: LAW, discipline: ps, patience: LAW");
        refusedAtStation("block and retry", "service: LAW, waiting: 0, when-full: block, retry: LAW");
        refusedAtStation("come back to the fork", "service: LAW, next: {policy: fork, among: [desk]}");
        refusedAtStation("no server to hold", "service: LAW, next: {policy: fork, among: [other]}");
    }

    @Test
    void faultsOfOtherPartsAreLocated() {
        String desk = "stations: {desk: {service: LAW}}";
        refused(
                "several classes",
                desk,
                "classes: {a: {}, b: {}}",
                "sources:",
                "  - {to: desk, class: a, rate: 1}",
                "^  - {to: desk, rate: 1}");
        refused("time does not advance", desk, "^sources: [{to: desk, gap: {dist: deterministic, value: 0}}]");
        refused("whole number", desk, "^sources: [{to: desk, rate: 1, batch: LAW}]");
        refused(
                "Did you mean 'desk.wait'",
                desk,
                "sources: [{to: desk, rate: 1}]",
                "^measures: [{name: p, of: desk.wiat, quantile: 0.5}]");
        refused(
                "standard measure",
                desk,
                "sources: [{to: desk, rate: 1}]",
                "^measures: [{name: desk.wait, of: desk.wait, moment: 2}]");
        refused("can leave", "classes: {a: {population: 2, start: desk}}", "^" + desk);
        refused(
                "can be lost",
                "classes: {a: {population: 2, start: desk}}",
                "^stations: {desk: {service: LAW, waiting: 0, next: desk}}");
        refused(
                "cycles never end",
                "^classes: {a: {population: 2, start: desk}}",
                "stations: {desk: {service: LAW, next: b}, b: {service: LAW, next: b}}");
        refused(
                "never get in",
                "^classes: {a: {population: 2, start: desk}}",
                "stations: {desk: {service: LAW, waiting: 0, retry: LAW, next: desk}}");
        refused("no customers", "^" + desk);
        refused("reserved", "^stations: {system: {service: LAW}}");
    }
}
