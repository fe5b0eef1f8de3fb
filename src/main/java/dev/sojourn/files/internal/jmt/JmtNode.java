package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.UserText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A node of a JMT model. Its kind follows from its sections. */
final class JmtNode {
    enum Kind {
        SOURCE,
        SINK,
        QUEUE,
        DELAY,
        ROUTER,
        CLASS_SWITCH,
        FORK,
        JOIN
    }

    /** These matter only to strategies that are refused. */
    private static final Set<String> UNUSED = Set.of("classSoftDeadlines", "quantumSize", "quantumSwitchoverTime");

    static final int INPUT = 0;
    static final int SERVICE = 1;
    static final int OUTPUT = 2;

    final XmlElement xml;
    final String name;
    final Kind kind;
    final List<JmtNode> outputs = new ArrayList<>();

    private final List<XmlElement> sections;

    JmtNode(XmlElement xml) {
        this.xml = xml;
        name = xml.required("name");
        sections = xml.all("section");
        for (XmlElement child : xml.children) {
            if (!child.tag.equals("section") && !UNUSED.contains(child.tag)) {
                throw refuse(child, "<" + child.tag + ">");
            }
        }
        String shape =
                IntStream.range(0, sections.size()).mapToObj(this::section).collect(Collectors.joining(" "));
        kind = switch (shape) {
            case "RandomSource ServiceTunnel Router" -> Kind.SOURCE;
            case "JobSink" -> Kind.SINK;
            case "Queue Server Router", "Queue PreemptiveServer Router", "Queue PSServer Router" -> Kind.QUEUE;
            case "Queue Delay Router" -> Kind.DELAY;
            case "Queue ServiceTunnel Router", "Queue LogTunnel Router" -> Kind.ROUTER;
            case "Queue ClassSwitch Router" -> Kind.CLASS_SWITCH;
            case "Queue ServiceTunnel Fork" -> Kind.FORK;
            case "Join ServiceTunnel Router" -> Kind.JOIN;
            case "Join ServiceTunnel Fork" -> throw refuse(xml, "a Scaler");
            case "Storage ServiceTunnel Linkage" -> throw refuse(xml, "a Place");
            case "Enabling Timing Firing" -> throw refuse(xml, "a Transition");
            default -> throw refuse(xml, "a node with the sections " + UserText.quote(shape));
        };
        if (kind == Kind.FORK || kind == Kind.DELAY || passes()) {
            named(INPUT, "size").filter(size -> size.integer() >= 0).ifPresent(size -> {
                throw refuse(size.xml(), "a finite capacity at a node that is not a queue");
            });
        }
    }

    /** The name of JMT's class for a section. */
    String section(int which) {
        return sections.get(which).get("className").replaceFirst(".*\\.", "");
    }

    List<JmtParameter> parameters(int section) {
        return JmtParameter.of(sections.get(section));
    }

    Optional<JmtParameter> named(int section, String parameter) {
        return parameters(section).stream()
                .filter(p -> p.name().equalsIgnoreCase(parameter))
                .findFirst();
    }

    /** The first parameter of this type. */
    JmtParameter typed(int section, String type) {
        return parameters(section).stream()
                .filter(p -> p.type().equals(type))
                .findFirst()
                .orElseThrow(() ->
                        error(sections.get(section), "the " + type + " is missing", "Save the model again from JMT."));
    }

    /** Refuses every other parameter that holds a value. */
    void allowOnly(int section, Set<String> names, JmtParameter... others) {
        for (JmtParameter p : parameters(section)) {
            if (names.stream().noneMatch(p.name()::equalsIgnoreCase)
                    && !List.of(others).contains(p)
                    && !p.isBlank()) {
                throw refuse(p.xml(), "the parameter " + UserText.quote(p.name()));
            }
        }
    }

    boolean isStation() {
        return kind == Kind.QUEUE || kind == Kind.DELAY;
    }

    /** Says whether customers go through in no time. */
    boolean passes() {
        return kind == Kind.ROUTER || kind == Kind.CLASS_SWITCH;
    }

    InputError error(XmlElement at, String problem, String remedy) {
        return at.error("node " + UserText.quote(name) + ": " + problem, remedy);
    }

    InputError refuse(XmlElement at, String what) {
        return error(at, what + " has no counterpart in Sojourn", "");
    }
}
