package dev.sojourn.files;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Checks a value against a JSON Schema of draft 7. It knows the keywords that the model's schema uses, and fails on others. */
record Schema(Map<?, ?> root) {
    boolean accepts(Object value) {
        return holds(root, value);
    }

    private boolean holds(Object schema, Object value) {
        return schema instanceof Map<?, ?> map
                ? map.keySet().stream().allMatch(key -> holds(map, (String) key, map.get(key), value))
                : (Boolean) schema;
    }

    private boolean holds(Map<?, ?> schema, String keyword, Object rule, Object value) {
        Map<?, ?> map = value instanceof Map<?, ?> entries ? entries : null;
        List<?> list = value instanceof List<?> items ? items : null;
        List<?> rules = rule instanceof List<?> several ? several : List.of(rule);
        return switch (keyword) {
            case "$schema", "title", "description", "definitions", "then" -> true;
            case "$ref" ->
                holds(((Map<?, ?>) root.get("definitions")).get(rule.toString().replace("#/definitions/", "")), value);
            case "type" -> rules.stream().anyMatch(type -> isA((String) type, value));
            case "const", "enum" -> rules.stream().anyMatch(each -> each.equals(value));
            case "allOf" -> rules.stream().allMatch(each -> holds(each, value));
            case "anyOf" -> rules.stream().anyMatch(each -> holds(each, value));
            case "oneOf" -> rules.stream().filter(each -> holds(each, value)).count() == 1;
            case "if" -> !holds(rule, value) || holds(schema.get("then"), value);
            case "required" -> map == null || map.keySet().containsAll(rules);
            case "dependencies" ->
                map == null
                        || ((Map<?, ?>) rule)
                                .entrySet().stream()
                                        .allMatch(e -> !map.containsKey(e.getKey())
                                                || map.keySet().containsAll((List<?>) e.getValue()));
            case "properties" ->
                map == null
                        || ((Map<?, ?>) rule)
                                .entrySet().stream()
                                        .allMatch(e -> !map.containsKey(e.getKey())
                                                || holds(e.getValue(), map.get(e.getKey())));
            case "additionalProperties" ->
                map == null
                        || map.keySet().stream()
                                .allMatch(key ->
                                        (schema.get("properties") instanceof Map<?, ?> known && known.containsKey(key))
                                                || holds(rule, map.get(key)));
            case "items" -> list == null || list.stream().allMatch(item -> holds(rule, item));
            case "minItems" -> list == null || list.size() >= (Integer) rule;
            case "maxItems" -> list == null || list.size() <= (Integer) rule;
            case "minimum" -> !(value instanceof Number x) || x.doubleValue() >= (Integer) rule;
            case "exclusiveMinimum" -> !(value instanceof Number x) || x.doubleValue() > (Integer) rule;
            case "maximum" -> !(value instanceof Number x) || x.doubleValue() <= (Integer) rule;
            case "pattern" ->
                !(value instanceof String text)
                        || Pattern.compile((String) rule).matcher(text).find();
            default -> throw new AssertionError("unknown keyword " + keyword);
        };
    }

    private static boolean isA(String type, Object value) {
        return switch (type) {
            case "object" -> value instanceof Map<?, ?>;
            case "array" -> value instanceof List<?>;
            case "string" -> value instanceof String;
            case "boolean" -> value instanceof Boolean;
            case "number" -> value instanceof Number;
            case "integer" -> value instanceof Number x && x.doubleValue() == Math.rint(x.doubleValue());
            case "null" -> value == null;
            default -> throw new AssertionError("unknown type " + type);
        };
    }
}
