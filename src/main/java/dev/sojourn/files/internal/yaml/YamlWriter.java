package dev.sojourn.files.internal.yaml;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes maps, lists, numbers and texts as YAML. */
public final class YamlWriter {
    private YamlWriter() {}

    /** An ordered map from keys and values in turn. */
    public static Map<String, Object> map(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return map;
    }

    /** The value on one line. */
    public static String flow(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> flow(entry.getKey()) + ": " + flow(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        } else if (value instanceof List<?> list) {
            return list.stream().map(YamlWriter::flow).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Number number) {
            double x = number.doubleValue();
            return x == Math.rint(x) && Math.abs(x) < 1e15
                    ? Long.toString((long) x)
                    : Double.toString(x).replace('E', 'e');
        }
        String text = value.toString();
        boolean plain = text.matches("\\p{L}[\\p{L}\\p{N}_./ -]*")
                && !text.endsWith(" ")
                && !text.matches("(?i)null|true|false");
        return plain ? text : quoted(text);
    }

    private static String quoted(String text) {
        StringBuilder out = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c >= 0xfeff) {
                out.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return out.append('"').toString();
    }

    /** The lines of one key. Maps go on lines of their own down to the given depth, and within by-class and pools. */
    public static List<String> block(Object key, Object value, String indent, int depth) {
        if (depth == 0 || !(value instanceof Map<?, ?> map) || map.isEmpty()) {
            return List.of(indent + flow(key) + ": " + flow(value));
        }
        List<String> lines = new ArrayList<>(List.of(indent + flow(key) + ":"));
        map.forEach((inner, each) -> lines.addAll(block(
                inner, each, indent + "  ", inner.equals("by-class") ? 2 : inner.equals("pools") ? 3 : depth - 1)));
        return lines;
    }
}
