package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.ModelFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes small models in JMT's format. Where a setting is per class, one value stands for all classes. */
public final class Jsim {
    private static final String ENGINE = "jmt.engine.NetStrategies.";
    static final String NONE = p("ServiceTimeStrategy", "<value>null</value>");
    static final String RANDOM = p("RandomStrategy");

    private final List<String> classes = new ArrayList<>();
    private final StringBuilder body = new StringBuilder();

    static String p(String type, String... inside) {
        return "<subParameter classPath=\"" + ENGINE + type + "\" name=\"" + type + "\">" + String.join("", inside)
                + "</subParameter>\n";
    }

    static String v(Object... values) {
        return Arrays.stream(values)
                .map(value -> p("Object", "<value>" + value + "</value>"))
                .collect(Collectors.joining());
    }

    static String law(String type, String parameters) {
        return p("ServiceTimeStrategy", p(type), p(type + "Par", parameters));
    }

    static String exp(double rate) {
        return law("Exponential", v(rate));
    }

    /** A strategy that holds an array of pairs. */
    static String pairs(String type, Object... values) {
        return p(
                type,
                p(
                        "Entry",
                        IntStream.range(0, values.length / 2)
                                .mapToObj(i -> p("Entry", v(values[2 * i], values[2 * i + 1])))
                                .toArray(String[]::new)));
    }

    static String parameter(String name, String type, String inside) {
        return "<parameter classPath=\"" + ENGINE + type + "\" name=\"" + name + "\">" + inside + "</parameter>\n";
    }

    static String setting(String name, Object value) {
        return parameter(name, "Integer", "<value>" + value + "</value>");
    }

    static String section(String name, String... parameters) {
        return "<section className=\"" + name + "\">" + String.join("", parameters) + "</section>\n";
    }

    String byClass(String... values) {
        return IntStream.range(0, classes.size())
                .mapToObj(i -> "<refClass>" + classes.get(i) + "</refClass>" + values[Math.min(i, values.length - 1)])
                .collect(Collectors.joining());
    }

    String each(String name, String... values) {
        return parameter(name, name, byClass(values));
    }

    Jsim add(String xml) {
        body.append(xml).append('\n');
        return this;
    }

    Jsim open(String name, int priority) {
        classes.add(name);
        return add("<userClass name=\"" + name + "\" priority=\"" + priority
                + "\" referenceSource=\"in\" type=\"open\"/>");
    }

    Jsim closed(String name, int customers, String reference) {
        classes.add(name);
        return add("<userClass customers=\"" + customers + "\" name=\"" + name + "\" referenceSource=\"" + reference
                + "\" type=\"closed\"/>");
    }

    Jsim node(String name, String... sections) {
        return add("<node name=\"" + name + "\">\n" + String.join("", sections) + "</node>");
    }

    String router(String... strategies) {
        return section("Router", each("RoutingStrategy", strategies));
    }

    /** Adds the source "in" and the sink "out". */
    Jsim ends(String... gaps) {
        return node(
                        "in",
                        section("RandomSource", each("ServiceStrategy", gaps)),
                        section("ServiceTunnel"),
                        router(RANDOM))
                .node("out", section("JobSink"));
    }

    String input(int size, String drop, String put, String... more) {
        return section(
                "Queue",
                setting("size", size),
                each("dropStrategies", v(drop)),
                parameter("FCFSstrategy", "QueueGetStrategies.FCFSstrategy", ""),
                each("QueuePutStrategy", p(put)),
                String.join("", more));
    }

    String unlimited() {
        return input(-1, "drop", "TailStrategy");
    }

    String server(String... laws) {
        return section("Server", setting("maxJobs", 1), each("ServiceStrategy", laws));
    }

    Jsim queue(String name, String... laws) {
        return node(name, unlimited(), server(laws), router(RANDOM));
    }

    Jsim delay(String name, String law) {
        return node(name, unlimited(), section("Delay", each("ServiceStrategy", law)), router(RANDOM));
    }

    Jsim passing(String name, String strategy) {
        return node(name, unlimited(), section("ServiceTunnel"), router(strategy));
    }

    Jsim forkAndJoin(String join, String... fork) {
        return node("fork", unlimited(), section("ServiceTunnel"), section("Fork", fork))
                .node("join", section("Join", each("JoinStrategy", p(join))), section("ServiceTunnel"), router(RANDOM));
    }

    public Jsim region(int capacity, boolean drops, String... members) {
        add("<blockingRegion name=\"room\"><globalConstraint maxJobs=\"" + capacity + "\"/>");
        Arrays.stream(members).forEach(member -> add("<regionNode nodeName=\"" + member + "\"/>"));
        classes.forEach(kind -> add("<dropRules dropThisClass=\"" + drops + "\" jobClass=\"" + kind + "\"/>"));
        return add("</blockingRegion>");
    }

    /** Connects each node to the next. */
    Jsim path(String... nodes) {
        for (int i = 1; i < nodes.length; i++) {
            add("<connection source=\"" + nodes[i - 1] + "\" target=\"" + nodes[i] + "\"/>");
        }
        return this;
    }

    public String xml() {
        return "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<archive><sim maxEvents=\"-1\">\n" + body
                + "</sim><results><measure/></results></archive>\n";
    }

    public static ModelFile read(String xml) {
        return ModelFile.parse(xml, "test.jsimg", Path.of(""));
    }

    /** One open class with Poisson arrivals at rate 0.5. */
    static Jsim poisson() {
        return new Jsim().open("A", 0).ends(exp(0.5));
    }

    /** Such arrivals at the station q. */
    static Jsim single(Function<Jsim, String> input, Function<Jsim, String> server) {
        Jsim model = poisson();
        return model.node("q", input.apply(model), server.apply(model), model.router(RANDOM))
                .path("in", "q", "out");
    }
}
