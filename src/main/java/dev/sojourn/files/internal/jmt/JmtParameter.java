package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.text.UserText;
import java.util.List;

/** A parameter of a section of a JMT node, or one inside another. JMT passes them to constructors, so order tells them apart. */
record JmtParameter(XmlElement xml) {
    static List<JmtParameter> of(XmlElement parent) {
        return parent.children.stream()
                .filter(child -> child.tag.equals("parameter") || child.tag.equals("subParameter"))
                .map(JmtParameter::new)
                .toList();
    }

    String name() {
        return xml.get("name");
    }

    /** The name of JMT's class, without its package. */
    String type() {
        return xml.get("classPath").substring(xml.get("classPath").lastIndexOf('.') + 1);
    }

    List<JmtParameter> parts() {
        return of(xml);
    }

    /** The parts, which must be this many. */
    List<JmtParameter> parts(int count) {
        List<JmtParameter> parts = parts();
        if (parts.size() != count) {
            throw xml.error(
                    UserText.quote(name()) + " has " + parts.size() + " parameters, but should have " + count,
                    "Save the model again from JMT.");
        }
        return parts;
    }

    /** The entries of the array that is its only part. */
    List<JmtParameter> entries() {
        return parts(1).get(0).parts();
    }

    String text() {
        List<XmlElement> values = xml.all("value");
        if (values.size() != 1) {
            throw xml.error(UserText.quote(name()) + " should have one value", "Save the model again from JMT.");
        }
        return values.get(0).text();
    }

    double number() {
        return xml.number(text());
    }

    int integer() {
        return xml.integer(text());
    }

    boolean flag() {
        if (!text().equalsIgnoreCase("true") && !text().equalsIgnoreCase("false")) {
            throw xml.error("expected true or false, but found " + UserText.quote(text()), "");
        }
        return text().equalsIgnoreCase("true");
    }

    List<Double> numbers() {
        return parts().stream().map(JmtParameter::number).toList();
    }

    /** Says whether nothing inside it has a value. */
    boolean isBlank() {
        return xml.all("value").stream().allMatch(value -> value.text().equals("null"))
                && parts().stream().allMatch(JmtParameter::isBlank);
    }

    /** The entry for a class: the one after its name or, if there are no names, the one in its place. */
    JmtParameter forClass(JmtClass kind) {
        for (int i = 0; i + 1 < xml.children.size(); i++) {
            if (xml.children.get(i).tag.equals("refClass")
                    && xml.children.get(i).text().equals(kind.name())) {
                return new JmtParameter(xml.children.get(i + 1));
            }
        }
        if (!xml.all("refClass").isEmpty() || kind.index() >= xml.children.size()) {
            throw xml.error(
                    UserText.quote(name()) + " says nothing of class " + UserText.quote(kind.name()),
                    "Save the model again from JMT.");
        }
        return new JmtParameter(xml.children.get(kind.index()));
    }
}
