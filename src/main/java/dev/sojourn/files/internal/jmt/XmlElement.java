package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Limits;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An element of an XML file, with its line. The file can neither define entities nor refer to other files. */
final class XmlElement {
    /** The parser holds a whole tag, text or comment in memory. */
    private static final int LONGEST_TOKEN = 1 << 20;

    final String tag;
    final int line;
    final List<XmlElement> children = new ArrayList<>(0);

    private final String file;
    private final Map<String, String> attributes;
    private String text = "";

    private XmlElement(String file, int line, String tag, Map<String, String> attributes) {
        this.file = file;
        this.line = line;
        this.tag = tag;
        this.attributes = attributes;
    }

    /** Reads the root element. Elements with the skipped tags are passed over, with all that they hold. */
    static XmlElement read(Reader source, String file, Set<String> skipped) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        Metered metered = new Metered(source, file);
        try {
            return tree(factory.createXMLStreamReader(metered), metered, file, skipped);
        } catch (XMLStreamException e) {
            throw new InputError(
                    file,
                    e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNumber()) + metered.blankLines,
                    0,
                    "this is not well-formed XML: "
                            + String.valueOf(e.getMessage())
                                    .replaceFirst("(?s).*Message: ", "")
                                    .replaceAll("\\p{Cntrl}", " "),
                    "Save the model again from JMT.");
        }
    }

    private static XmlElement tree(XMLStreamReader in, Metered metered, String file, Set<String> skipped)
            throws XMLStreamException {
        Deque<XmlElement> open = new ArrayDeque<>(List.of(new XmlElement(file, 0, "", Map.of())));
        Map<Map<String, String>, Map<String, String>> shared = new HashMap<>();
        int values = 0;
        int skipping = 0;
        while (in.hasNext()) {
            int event = in.next();
            metered.sinceEvent = 0;
            int line = in.getLocation().getLineNumber() + metered.blankLines;
            XmlElement parent = open.element();
            if (event == XMLStreamConstants.DTD) {
                throw new InputError(
                        file, line, 0, "a DOCTYPE is not read, since it could pull in other files", "Remove it.");
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                parent.limit(open.size() + skipping, Limits.NESTING, "elements inside each other");
                if (skipping > 0 || skipped.contains(in.getLocalName())) {
                    skipping++;
                    continue;
                }
                Map<String, String> attributes = new HashMap<>();
                for (int i = 0; i < in.getAttributeCount(); i++) {
                    parent.limit(in.getAttributeValue(i).length(), Limits.VALUE_LENGTH, "characters in one value");
                    attributes.put(in.getAttributeLocalName(i), UserText.strip(in.getAttributeValue(i)));
                }
                values += 1 + (shared.containsKey(attributes) ? 0 : 2 * attributes.size());
                parent.limit(values, Limits.VALUES, "elements and attributes");
                XmlElement child = new XmlElement(
                        file, line, in.getLocalName(), shared.computeIfAbsent(Map.copyOf(attributes), same -> same));
                parent.children.add(child);
                open.push(child);
            } else if (event == XMLStreamConstants.END_ELEMENT && skipping > 0) {
                skipping--;
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                parent.text = UserText.strip(open.pop().text);
            } else if (event == XMLStreamConstants.CHARACTERS
                    && skipping == 0
                    && !(in.isWhiteSpace() && parent.text.isEmpty())) {
                parent.text += in.getText();
                parent.limit(parent.text.length(), Limits.VALUE_LENGTH, "characters in one value");
            }
        }
        return open.element().children.get(0);
    }

    private void limit(int count, int limit, String what) {
        if (count > limit) {
            throw error(
                    "there are more than " + limit + " " + what + ", which is the limit",
                    "Check that it is the right file.");
        }
    }

    /** Drops blanks before the XML declaration, and stops the parser from filling the memory with one token. */
    private static final class Metered extends FilterReader {
        int sinceEvent;
        int blankLines;
        private final String file;

        Metered(Reader source, String file) throws IOException {
            super(source);
            this.file = file;
            int next;
            do {
                in.mark(1);
                next = in.read();
                blankLines += next == '\n' ? 1 : 0;
            } while (next >= 0 && UserText.isBlank((char) next));
            in.reset();
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            sinceEvent += length;
            if (sinceEvent > LONGEST_TOKEN) {
                throw new InputError(
                        file,
                        "one tag or comment is longer than the limit of 1 MB",
                        "Check that it is the right file.");
            }
            return super.read(into, offset, length);
        }
    }

    InputError error(String problem, String remedy) {
        return new InputError(file, line, 0, problem, remedy);
    }

    String place() {
        return InputError.place(file, line, 0);
    }

    /** An attribute, or the empty string. */
    String get(String attribute) {
        return attributes.getOrDefault(attribute, "");
    }

    String required(String attribute) {
        if (get(attribute).isEmpty()) {
            throw error("<" + tag + "> has no " + attribute, "Save the model again from JMT.");
        }
        return get(attribute);
    }

    List<XmlElement> all(String childTag) {
        return children.stream().filter(child -> child.tag.equals(childTag)).toList();
    }

    String text() {
        return text;
    }

    double number(String written) {
        double value = NumberParser.plain(written);
        if (!Double.isFinite(value)) {
            throw error("expected a number, but found " + UserText.quote(written), "Write one such as 0.5.");
        }
        return value;
    }

    int integer(String written) {
        double value = number(written);
        if (value != (int) value) {
            throw error("expected a whole number, but found " + UserText.quote(written), "");
        }
        return (int) value;
    }
}
