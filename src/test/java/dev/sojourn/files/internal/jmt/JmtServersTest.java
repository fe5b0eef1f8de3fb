package dev.sojourn.files.internal.jmt;

import static dev.sojourn.files.internal.jmt.JmtTest.agrees;
import static dev.sojourn.files.internal.jmt.JmtTest.writes;
import static dev.sojourn.files.internal.jmt.Jsim.exp;
import static dev.sojourn.files.internal.jmt.Jsim.p;
import static dev.sojourn.files.internal.jmt.Jsim.section;
import static dev.sojourn.files.internal.jmt.Jsim.setting;
import static dev.sojourn.files.internal.jmt.Jsim.v;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.files.ModelFileException;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Server types, load-dependent service and capacities of classes. Four checks at 4.5 standard errors: a false alarm about once in 15,000. */
class JmtServersTest {
    private static String range(int from, String mean) {
        return p("LDParameter", v(from), p("Exponential"), p("ExponentialPar", v(7)), v(mean));
    }

    /** With room for two, a service that starts after another finds one customer, so only the first range is ever read. */
    @Test
    void loadDependentServiceIsFixedAtItsStart() {
        Function<String, Jsim> model = mean -> Jsim.single(
                m -> m.input(2, "drop", "TailStrategy"),
                m -> m.server(p("LoadDependentStrategy", p("LDParameter", range(1, "2"), range(2, mean)))));
        writes("speeds-at-start: [1, 4]", model.apply("0.5"));
        agrees(1, "q.number", model.apply("0.5"));
        assertTrue(assertThrows(
                        ModelFileException.class,
                        () -> Jsim.read(model.apply("1/n").xml()))
                .getMessage()
                .contains("not a plain positive number"));
    }

    private static Jsim typed(String policy) {
        return Jsim.single(
                m -> m.input(2, "drop", "TailStrategy"),
                m -> section(
                        "Server",
                        setting("maxJobs", 2),
                        Jsim.parameter("ServiceStrategy", "ServiceStrategy", exp(1) + exp(0.25)),
                        Jsim.parameter("serverNames", "String", v("q - fast", "q - slow")),
                        Jsim.parameter("serversPerServerType", "Integer", v(1, 1)),
                        Jsim.parameter(
                                "serverCompatibilities", "Object", p("Boolean", v(true)) + p("Boolean", v(true))),
                        setting("schedulingPolicy", policy)));
    }

    /** The first server in a fixed order is an Erlang loss system of its own. */
    @Test
    void serverTypesBecomePools() {
        agrees(1.0 / 3, "q.fast.utilization", typed("Order (Assign according to order below)"));
        writes("pool-order: until-full", typed("ALIS (Assign Longest Idle Server)"));
        writes("pool-order: in-turn", typed("Fairness (Move back server type when used)"));
        assertTrue(assertThrows(
                        ModelFileException.class,
                        () -> Jsim.read(typed("FSF (Fastest Servers First)").xml()))
                .getMessage()
                .contains("'FSF'"));
    }

    @Test
    void aRegionDropsOneClassWhileAnotherWaits() {
        Jsim model = new Jsim()
                .open("A", 0)
                .open("B", 0)
                .ends(exp(0.5))
                .delay("q", exp(1))
                .path("in", "q", "out")
                .add("""
<blockingRegion name="r"><regionNode nodeName="q"/>
<classConstraint jobClass="A" maxJobsPerClass="1"/><classConstraint jobClass="B" maxJobsPerClass="1"/>
<dropRules dropThisClass="true" jobClass="A"/><dropRules dropThisClass="false" jobClass="B"/>
</blockingRegion>""");
        agrees(1.0 / 3, "system.A.blocking", model);
        agrees(2, "system.B.sojourn", model);
    }
}
