package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.text.UserText;
import java.util.Locale;

/** A class of customers in a JMT model. */
record JmtClass(XmlElement xml, int index, String name, boolean closed, int priority, int population) {
    static JmtClass of(XmlElement xml, int index) {
        String type = xml.required("type").toLowerCase(Locale.ROOT);
        if (!type.equals("open") && !type.equals("closed")) {
            throw xml.error("a class is open or closed, not " + UserText.quote(type), "");
        }
        return new JmtClass(
                xml,
                index,
                xml.required("name"),
                type.equals("closed"),
                xml.get("priority").isEmpty() ? 0 : xml.integer(xml.get("priority")),
                type.equals("closed") ? xml.integer(xml.required("customers")) : 0);
    }
}
