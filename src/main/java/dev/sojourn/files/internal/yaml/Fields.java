package dev.sojourn.files.internal.yaml;

import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Spelling;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A mapping with fixed keys, checked for unknown and repeated ones. Ask for keys as they were declared. */
public final class Fields {
    private final Node node;
    private final Map<String, Node.Entry> given = new LinkedHashMap<>();

    public Fields(Node node, List<String> keys) {
        this.node = node;
        Map<String, String> known = new HashMap<>();
        for (String key : keys) {
            known.put(UserText.fold(key), key);
        }
        for (Node.Entry entry : node.entries()) {
            String key = known.get(UserText.fold(entry.name()));
            if (key == null) {
                throw entry.key().error("unknown key " + UserText.quote(entry.name()), remedy(entry.name(), keys));
            }
            if (given.put(key, entry) != null) {
                throw entry.key().error("'" + key + "' is given twice", "Remove one of the two.");
            }
        }
    }

    public boolean has(String key) {
        return given.containsKey(key);
    }

    public Node required(String key) {
        Node.Entry entry = given.get(key);
        if (entry == null) {
            throw node.error("'" + key + "' is missing", "Add it to this mapping.");
        }
        return entry.value();
    }

    public Optional<Node> optional(String key) {
        return has(key) ? Optional.of(required(key)) : Optional.empty();
    }

    /** Hands the key's value, if there is one, to a builder, and reports the builder's refusal at that value. */
    public void ifPresent(String key, Consumer<Node> reader) {
        if (has(key)) {
            Node value = required(key);
            value.apply(() -> reader.accept(value));
        }
    }

    /** Returns which of the keys is given; exactly one must be. */
    public String oneOf(String... keys) {
        for (String key : keys) {
            if (has(key)) {
                exclude(key, keys);
                return key;
            }
        }
        throw node.error("one of '" + String.join("', '", keys) + "' is needed", "Add it to this mapping.");
    }

    /** Refuses any of the other keys if this one is given. */
    public void exclude(String key, String... others) {
        for (String other : others) {
            Node.Entry entry = given.get(other);
            if (entry != null && has(key) && !other.equals(key)) {
                throw entry.key().error("'" + other + "' cannot be given with '" + key + "'", "Remove one of the two.");
            }
        }
    }

    private static String remedy(String key, List<String> keys) {
        if (key.contains(")")) {
            return "Within { }, an expression with a comma needs quotes.";
        }
        return key.contains(":") ? "Put a space after the colon." : Spelling.suggest(key, keys);
    }
}
