package dev.sojourn.queueing.literal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.Queueing;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * On random scripts the real network and the literal one give the same log and the same measures. For a longer search, set
 * the system property {@code scripts}.
 */
class SameLogTest {
    private static final int SCRIPTS = Integer.getInteger("scripts", 400);

    /** Two scripts with repairs that become due together, and a retry that displaces after a rule has refused it. */
    private static final long[] RARE = {24101, 26536, 24119};

    private static final List<String> EFFECTS = List.of(
            "bulk service",
            "change of speed",
            "closed cycle",
            "deadlock",
            "displaced from service",
            "displaced from the line",
            "end of a turn",
            "full group",
            "gate shuts somebody out",
            "gives back",
            "interrupted repair",
            "job finishes before a repair",
            "join",
            "late joiner of a batch",
            "passing",
            "pool",
            "preemption for a resource",
            "preemption for a server",
            "processor sharing",
            "quorum",
            "repair uses a resource",
            "resource fails alone",
            "resources fail together",
            "retry",
            "route by a rule",
            "second alternative",
            "server fails alone",
            "servers fail together",
            "shortest queue",
            "start undone",
            "stations compete",
            "suspension at a shift's end",
            "takes",
            "two pools at once",
            "visit reaches its limit");

    @Test
    void randomScriptsGiveTheSameLogAndMeasures() {
        Set<String> unseen = new TreeSet<>(EFFECTS);
        Stream.of(Journal.Kind.values()).forEach(kind -> unseen.add(kind.name()));
        Stream.of(Discipline.values()).forEach(order -> unseen.add("order " + order));
        Stream.of(Preemption.values()).forEach(rule -> unseen.add("interruption with " + rule));
        int compared = 0;
        for (long seed : LongStream.concat(LongStream.range(0, SCRIPTS), LongStream.of(RARE))
                .toArray()) {
            Queueing model = accepted(RandomScript.of(seed));
            if (model != null) {
                BothPaths paths = new BothPaths(model, seed);
                assertEquals("", paths.difference(), "seed " + seed + ": " + model);
                unseen.removeAll(paths.literal.seen);
                compared++;
            }
        }
        assertTrue(compared > 0.8 * SCRIPTS, compared + " scripts were accepted");
        assertEquals(Set.of(), unseen, "these never happened");
    }

    /** The network, or null if the builder refuses the script, as it does one in which a closed class can be lost. */
    private static Queueing accepted(Script script) {
        try {
            return ScriptedQueueing.of(script);
        } catch (IllegalArgumentException refused) {
            return null;
        }
    }
}
