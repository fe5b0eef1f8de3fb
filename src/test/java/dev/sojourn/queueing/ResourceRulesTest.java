package dev.sojourn.queueing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Outline;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.files.ModelFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is refused, warned of, found unstable or found deadlocked where stations have resources and other pieces. */
class ResourceRulesTest {
    /** In the text, EXP stands for an exponential law of mean 1, and ONE for a time of exactly 1. */
    private static Experiment model(String text) {
        String file = "kind: queueing\n"
                + text.replace("; ", "\n")
                        .replace("EXP", "{dist: exponential, mean: 1}")
                        .replace("ONE", "{dist: deterministic, value: 1}");
        return ModelFile.parse(file, "test", Path.of("")).experiment().seed(1).threads(1);
    }

    private static Experiment station(String keys, String resources) {
        return model(
                "classes: {a: {priority: 1}, b: {}}; sources: [{to: s, rate: 0.2, class: a}, {to: s, rate: 0.2, class: b}]; resources: {"
                        + resources + "}; stations: {s: {service: EXP, " + keys + "}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            uses: {nurse: 1} | nurses: {} | Did you mean 'nurses'?
            gives-back: [bed] | beds: {} | Did you mean 'beds'?
            uses: {r: 1} | r: 24 | Write {units: 24}
            gives-back: {r: 1} | r: {} | as in [r]
            bulk: 5 | r: {} | Write {min: 1, max: 5}
            polling: gated | r: {} | Write {rule: gated}
            uses: r | r: {} | Write {r: 1}
            uses: {r: 3} | r: {units: 2} | never more than 2
            uses: {r: 1}, by-class: {a: {takes: {r: 2}}} | r: {units: 2} | 3 units of 'r'
            uses: {r: 1} | r: {units: 0} | 1 or more
            uses: {r: 1} | r: {units: {steps: [[0, 1], [1, 2]]}, breakdowns: {up: EXP, repair: EXP, of: unit}} | a fixed number
            servers: 2, uses: {s: 1} | s: {} | Rename one
            uses: {system: 1} | system: {} | reserved
            breakdowns: {up: EXP, repair: EXP, uses: {r: 2}} | r: {} | never more than 1
            breakdowns: {up: EXP, repair: EXP, priority: 1} | r: {} | Add 'uses'
            when-down: finish | r: {} | nothing fails here
            uses: {r: 1}, waiting: 0, when-full: block | r: {} | needs a place in the line
            bulk: {min: 3, max: 2} | r: {} | below its 'min'
            bulk: {min: 3}, waiting: 2 | r: {} | fewer places to wait
            bulk: {max: 2}, takes: {r: 1} | r: {} | takes does not go with bulk
            bulk: {max: 2}, setup: EXP | r: {} | bulk does not go with setup
            polling: {rule: fair} | r: {} | not a polling rule
            polling: {rule: gated}, servers: 2 | r: {} | a single server
            polling: {rule: 1}, discipline: lcfs | r: {} | polling does not go with ranked order
            by-class: {a: {polling: {rule: gated}}} | r: {} | never visit class 'b'
            quantum: 0 | r: {} | positive
            quantum: 1, discipline: ps | r: {} | sharing does not go with quantum
            next: {policy: fork, among: [exit, exit], quorum: 3} | r: {} | from 1 to 2
            next: {policy: random, among: [exit], quorum: 1} | r: {} | only a fork has a quorum
            """)
    void badInputIsRefusedAtItsPlace(String keys, String resources, String words) {
        String message = assertThrows(IllegalArgumentException.class, () -> station(keys, resources))
                .getMessage();
        assertTrue(message.startsWith("test") && message.contains(words), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            servers: 1 | r: {} | nobody uses or takes resource 'r'
            uses: {r: 1}, gives-back: r | r: {} | which nobody takes
            uses: {r: 1}, preemption: resume | r: {} | Give 'preemption' to the resource
            uses: {r: 1}, servers: 1 | r: {preemption: resume} | frees no server
            takes: {r: 1} | r: {preemption: resume} | never taken away
            uses: {r: 1}, waiting: 0 | r: {preemption: resume} | when-full: displace
            uses: {r: 1}, when-full: displace | r: {} | nobody is ever displaced
            """)
    void whatDoesNothingIsWarnedOf(String keys, String resources, String words) {
        List<String> warnings = station(keys, resources).outline().warnings();
        assertTrue(warnings.size() == 1 && warnings.get(0).contains(words), warnings.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uses: {r: 3} | r: {units: 4} | r | 0.3
            uses: {s: 1} | s: {units: 2} | s | 0.2
            takes: {r: 1} | r: {units: 2} | r | 0.2
            uses: {r: 1} | r: {units: {period: 2, steps: [[0, 1], [1, 3]]}} | r | 0.2
            uses: {r: 1} | r: {breakdowns: {up: EXP, repair: EXP}} | r | 0.8
            bulk: {min: 4} | r: {} | s | 0
            bulk: {max: 4} | r: {} | s | 0.1
            quantum: {length: 1, overhead: 0.5} | r: {} | s | 0.7163953
            """)
    void loadsAreKnown(String keys, String resources, String place, double load) {
        Outline outline = station(keys, resources).outline();
        assertEquals(load, outline.loads().get(place), 1e-6);
        assertTrue(outline.instability().isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            resources: {r: {}}; stations: {s: {uses: {r: 1}, service: EXP, next: t}, t: {uses: {r: 1}, service: EXP}} | resource 'r' has a load of 1.2
            resources: {r: {}}; stations: {s: {takes: {r: 1}, service: EXP, next: t}, t: {servers: 9, service: EXP}} | resource 'r' has a load of 1.2
            resources: {r: {}}; stations: {s: {takes: {r: 1}, gives-back: r, service: EXP, next: t}, t: {service: EXP}} |
            resources: {p: {}, q: {}}; stations: {s: {uses: [{p: 1}, {q: 1}], service: {dist: exponential, mean: 4}}} | the resources [p, q]
            resources: {p: {}, q: {}}; stations: {s: {uses: [{p: 1}, {q: 1}], service: {dist: exponential, mean: 3}}} |
            resources: {r: {units: 5}}; stations: {s: {uses: {r: 3}, service: {dist: exponential, mean: 2}}} | a load of 1.2 or more, as its units work in teams of 3
            resources: {r: {units: 5}}; stations: {s: {takes: {r: 3}, service: {dist: exponential, mean: 2}}} | teams of 3
            resources: {r: {units: 6}}; stations: {s: {uses: {r: 3}, service: {dist: exponential, mean: 3}}} |
            classes: {a: {}}; stations: {s: {pools: {p: {servers: 3, service: {dist: exponential, mean: 2}}}, by-class: {a: {servers: 2}}}} | a load of 1.2
            resources: {r: {units: {period: 480, steps: [[0, 3], [60, 1]]}}}; stations: {s: {uses: {r: 1}, service: {dist: exponential, mean: 3}}} | resource 'r' has a load
            resources: {r: {units: {period: 2, steps: [[0, 3], [0.25, 1]]}}}; stations: {s: {uses: {r: 1}, service: {dist: exponential, mean: 3}}} |
            stations: {s: {pools: {p: {servers: {period: 480, steps: [[0, 3], [60, 1]]}, service: {dist: exponential, mean: 3}}}}} | on the pools [p]
            resources: {p: {}, q: {}, r: {}}; stations: {s: {uses: [{p: 1}, {q: 1}], service: {dist: exponential, mean: 3}, next: t}, t: {uses: [{q: 1}, {r: 1}], service: {dist: exponential, mean: 3}}} | the resources [p, q, r]
            stations: {s: {bulk: {max: 2}, service: {dist: exponential, mean: 4}}} | a load of 1.2
            stations: {s: {bulk: {max: 3}, service: {dist: exponential, mean: 4}}} |
            stations: {s: {polling: {rule: 1, switchover: EXP}, service: EXP}} | a visit serves at most 1
            stations: {s: {polling: {rule: 2, switchover: EXP}, service: EXP}} |
            stations: {s: {breakdowns: {up: ONE, repair: ONE}, service: EXP}} | a load of 1.2
            stations: {s: {breakdowns: {up: ONE, repair: ONE}, when-down: finish, service: EXP}} |
            """)
    void instabilityIsClaimedJustWhereItIsSure(String network, @Nullable String words) {
        Optional<String> reason =
                model("sources: [{to: s, rate: 0.6}]; " + network).outline().instability();
        assertTrue(words == null ? reason.isEmpty() : reason.orElse("").contains(words), reason.toString());
    }

    private static final String CROSSED =
            "classes: {a: {}, b: {}}; sources: [{to: a1, times: [0], class: a}, {to: b1, times: [0], class: b}]; "
                    + "resources: {x: {}, y: {}}; stations: {a1: {takes: {x: 1}, service: ONE, next: a2}, a2: {uses: {y: 1}, service: ONE}, "
                    + "b1: {takes: {y: 1}, service: ONE, next: b2}, b2: {uses: {x: 1}, service: ONE}}";

    private static Result day(String network) {
        return model(network).horizon(20).replications(2).run();
    }

    private static void assertDeadlock(String network, String cycle) {
        Result result = day(network);
        assertEquals(Status.DEADLOCK, result.status(), result.warnings().toString());
        assertTrue(
                result.warnings().toString().matches(".*cycle (" + cycle + "):.*"),
                result.warnings().toString());
    }

    private static void assertAllLeave(String network) {
        Result result = day(network);
        assertEquals(Status.COMPLETED, result.status(), result.warnings().toString());
        assertEquals(0, result.get("system.left").value());
    }

    @Test
    void resourcesTakenInOppositeOrdersDeadlock() {
        assertDeadlock(CROSSED, "x -> y -> x|y -> x -> y");
        assertTrue(day(CROSSED).warnings().toString().contains("'x' is held by a customer at 'a2'"));
    }

    @Test
    void thereIsNoDeadlockWhileAnyWayOutIsLeft() {
        assertAllLeave(CROSSED.replace("y: {}}", "y: {units: 2}}"));
        assertAllLeave(CROSSED.replace("y: {}}", "y: {units: {steps: [[0, 1], [9, 2]]}}}"));
        assertAllLeave(CROSSED.replace("a2: {", "a2: {patience: ONE, "));
        assertAllLeave(CROSSED.replace("y: {}}", "y: {}, z: {}}").replace("uses: {y: 1}", "uses: [{y: 1}, {z: 1}]"));
    }

    @Test
    void holdersOfOneResourceCanWaitForEachOther() {
        String twice =
                "sources: [{to: s, times: [0, 0]}]; resources: {r: {units: 2}}; stations: {s: {takes: {r: 1}, service: ONE, next: t}, t: {takes: {r: 1}, service: ONE}}";
        assertDeadlock(twice, "r -> r");
        assertAllLeave(twice.replace("units: 2", "units: 3"));
    }

    @Test
    void aCycleCanPassThroughRoomTasksRepairsAndTheOrbit() {
        String start = "resources: {r: {}}; ";
        assertDeadlock(
                start
                        + "sources: [{to: s, times: [0, 0]}]; stations: {s: {uses: {r: 1}, service: ONE, next: t}, t: {servers: 1, waiting: 0, when-full: block, uses: {r: 1}, service: ONE}}",
                "t -> r -> t|r -> t -> r");
        assertDeadlock(
                start
                        + "sources: [{to: s, times: [0]}]; stations: {s: {takes: {r: 1}, next: {policy: fork, among: [t, exit]}}, t: {uses: {r: 1}, service: ONE}}",
                "r -> r");
        assertDeadlock(
                start
                        + "sources: [{to: s, times: [0]}]; stations: {s: {takes: {r: 1}, next: t}, t: {service: {dist: deterministic, value: 5}, breakdowns: {up: ONE, repair: ONE, uses: {r: 1}}}}",
                "t -> r -> t|r -> t -> r");
        assertDeadlock(
                start
                        + "classes: {a: {}, b: {}}; sources: [{to: s, times: [0], class: a}, {to: t, times: [0.5], class: b}]; "
                        + "stations: {s: {takes: {r: 1}, service: ONE, next: t}, t: {servers: 1, waiting: 0, retry: ONE, service: ONE, by-class: {b: {uses: {r: 1}}}}}",
                "t -> r -> t|r -> t -> r");
    }
}
