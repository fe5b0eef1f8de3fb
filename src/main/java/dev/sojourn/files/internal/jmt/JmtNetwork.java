package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Spelling;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The classes, nodes and connections of a JMT model, with every name checked. */
final class JmtNetwork {
    private static final Set<String> TAGS =
            Set.of("userClass", "node", "connection", "measure", "blockingRegion", "preload");

    final XmlElement sim;
    final Map<String, JmtClass> classes = new LinkedHashMap<>();
    final Map<String, JmtNode> nodes = new LinkedHashMap<>();
    final Set<String> warnings = new LinkedHashSet<>();

    JmtNetwork(XmlElement root) {
        List<XmlElement> found = root.tag.equals("sim") ? List.of(root) : root.all("sim");
        if (found.size() != 1) {
            throw root.error(
                    "this is XML, but not a simulation model of JMT", "Give a file that JSIMgraph or JSIMwiz saved.");
        }
        sim = found.get(0);
        for (XmlElement child : sim.children) {
            if (!TAGS.contains(child.tag)) {
                throw child.error("<" + child.tag + "> has no counterpart in Sojourn", "");
            }
        }
        sim.all("userClass").forEach(xml -> add(classes, xml, JmtClass.of(xml, classes.size())));
        sim.all("node").forEach(xml -> add(nodes, xml, new JmtNode(xml)));
        Set<List<JmtNode>> links = new HashSet<>();
        for (XmlElement link : sim.all("connection")) {
            JmtNode source = node(link, link.required("source"));
            JmtNode target = node(link, link.required("target"));
            if (links.add(List.of(source, target))) {
                source.outputs.add(target);
            }
        }
    }

    private static <T> void add(Map<String, T> known, XmlElement xml, T thing) {
        if (known.put(xml.required("name"), thing) != null) {
            throw xml.error("the name " + UserText.quote(xml.get("name")) + " is used twice", "Rename one of them.");
        }
    }

    JmtNode node(XmlElement at, String name) {
        return find("node", nodes, at, name);
    }

    JmtClass kind(XmlElement at, String name) {
        return find("class", classes, at, name);
    }

    private static <T> T find(String what, Map<String, T> known, XmlElement at, String name) {
        T thing = known.get(name);
        if (thing == null) {
            throw at.error("there is no " + what + " " + UserText.quote(name), Spelling.suggest(name, known.keySet()));
        }
        return thing;
    }

    void warn(XmlElement at, String text) {
        warnings.add(at.place() + ": " + text);
    }
}
