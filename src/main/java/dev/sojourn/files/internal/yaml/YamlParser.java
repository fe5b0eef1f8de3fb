package dev.sojourn.files.internal.yaml;

import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.files.internal.text.TextFile;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds a tree of nodes from the YAML parser's events, and stops at the first limit passed. */
final class YamlParser {
    private record Anchored(Node node, int values) {}

    private final Document document;
    private final Parser parser;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int values;
    private int aliases;
    private int line = 1;
    private int column = 1;

    private YamlParser(Document document, String text) {
        this.document = document;
        // One buffer for the whole text: the library's small one makes a long line cost quadratic time.
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(text.length() + 2)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        parser = new ParserImpl(settings, new StreamReader(settings, text));
    }

    static Node parse(Document document, String text) {
        if (text.length() > Limits.MODEL_BYTES) {
            throw TextFile.tooLarge(document.name(), Limits.MODEL_BYTES);
        }
        YamlParser builder = new YamlParser(document, tidy(document.name(), text));
        try {
            return builder.onlyDocument();
        } catch (MarkedYamlEngineException e) {
            e.getProblemMark().ifPresent(builder::moveTo);
            String context = e.getContextMark()
                    .map(mark -> " (" + e.getContext() + " that starts on line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw builder.syntax(e.getProblem() + context);
        } catch (InputError e) {
            throw e;
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw builder.syntax(String.valueOf(e.getMessage()));
        }
    }

    /** Evens out line ends and the kinds of space, and keeps every character's line and column. */
    private static String tidy(String file, String text) {
        String unix = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
        boolean json = UserText.strip(unix).startsWith("{");
        char[] chars = unix.toCharArray();
        int line = 1;
        int start = 0;
        int tab = -1;
        boolean indent = true;
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c == '\n') {
                line++;
                start = i + 1;
                tab = -1;
                indent = true;
            } else if (UserText.isBlank(c)) {
                tab = c == '\t' && tab < 0 ? i : tab;
                chars[i] = ' ';
            } else if (Character.isISOControl(c) || c >= 0xfffd) {
                throw new InputError(
                        file, line, i - start + 1, "this character is not text", "Save the file as plain UTF-8 text.");
            } else if (indent && tab >= 0 && !json && c != '#') {
                throw new InputError(
                        file, line, tab - start + 1, "this line is indented with a tab", "Indent with spaces.");
            } else {
                indent = false;
            }
        }
        return new String(chars);
    }

    private Node onlyDocument() {
        parser.next();
        Node root = null;
        while (parser.next().getEventId() == Event.ID.DocumentStart) {
            Node node = node(1);
            if (!node.isEmpty()) {
                if (root != null) {
                    throw node.error("a second document starts here", "Keep one model in each file.");
                }
                root = node;
            }
            parser.next();
        }
        if (root == null) {
            throw new InputError(document.name(), 1, 1, "the file is empty", "Start from one of 'sojourn examples'.");
        }
        return root;
    }

    private Node node(int depth) {
        NodeEvent event = (NodeEvent) parser.next();
        moveTo(event.getStartMark().orElseThrow());
        if (event instanceof AliasEvent alias) {
            return alias(alias.getAlias().getValue());
        }
        int before = values;
        count(1);
        Node node =
                event instanceof ScalarEvent scalar ? scalar(scalar) : collection((CollectionStartEvent) event, depth);
        if (event.getAnchor().isPresent()) {
            anchors.put(event.getAnchor().get().getValue(), new Anchored(node, values - before));
        }
        return node;
    }

    private Node alias(String name) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw error(
                    "the alias " + UserText.quote("*" + name) + " has no finished anchor before it",
                    "Put the value marked with & first, and do not use it inside itself.");
        }
        if (++aliases > Limits.ALIASES) {
            throw error("there are more aliases than the limit of " + Limits.ALIASES, "Build the model in Java.");
        }
        count(anchored.values());
        return anchored.node();
    }

    private void count(int more) {
        values += more;
        if (values > Limits.VALUES) {
            throw error(
                    "the file holds more values than the limit of " + Limits.VALUES + ", counting each alias in full",
                    "Put data in a CSV file, or build the model in Java.");
        }
    }

    private Node scalar(ScalarEvent event) {
        String text = event.getValue();
        if (text.length() > Limits.VALUE_LENGTH) {
            throw error(
                    "this value is longer than the limit of " + Limits.VALUE_LENGTH + " characters",
                    "Look for a missing closing quote.");
        }
        for (int i = 0; i < text.length(); i++) {
            if (Character.isISOControl(text.charAt(i)) && !UserText.isBlank(text.charAt(i))) {
                throw error(
                        UserText.quote(text) + " holds a control character",
                        "Remove it. For a backslash, write two, or use single quotes.");
            }
        }
        boolean nothing = event.isPlain() && (text.equals("~") || text.equals("null"));
        return Node.scalar(document, line, column, nothing ? "" : UserText.strip(text));
    }

    private Node collection(CollectionStartEvent event, int depth) {
        if (depth > Limits.NESTING) {
            throw error(
                    "lists and mappings are nested deeper than the limit of " + Limits.NESTING,
                    "Look for missing closing brackets.");
        }
        int startLine = line;
        int startColumn = column;
        List<Node> children = new ArrayList<>();
        while (!(parser.peekEvent() instanceof CollectionEndEvent)) {
            children.add(node(depth + 1));
        }
        parser.next();
        if (event instanceof MappingStartEvent) {
            return Node.mapping(document, startLine, startColumn, entries(children));
        }
        if (event.isFlow()) {
            refuseDecimalCommas(children);
        }
        return Node.list(document, startLine, startColumn, children);
    }

    /** Mends {@code {mean: 2,5}}, which YAML reads as two entries, and writes out the merge key {@code <<}. */
    private List<Node> entries(List<Node> children) {
        List<Node> entries = new ArrayList<>(children.size());
        List<Node> merged = new ArrayList<>();
        Set<String> keys = new HashSet<>();
        for (int i = 0; i < children.size(); i += 2) {
            Node key = children.get(i);
            Node value = children.get(i + 1);
            if (!key.isScalar() || key.isEmpty()) {
                throw key.error("a key must be a word or a name", "Write 'key: value'.");
            }
            int last = entries.size() - 1;
            if (last > 0 && value.isEmpty() && isSplitNumber(entries.get(last), key)) {
                Node whole = entries.get(last);
                entries.set(last, Node.scalar(document, whole.line(), whole.column(), whole.text() + "," + key.text()));
            } else if (key.text().equals("<<")) {
                merged.addAll(value.oneOrMore());
            } else if (keys.add(key.text())) {
                entries.add(key);
                entries.add(value);
            } else {
                throw key.error(UserText.quote(key.text()) + " is given twice", "Remove or rename one of the two.");
            }
        }
        for (Node source : merged) {
            for (Node.Entry entry : source.entries()) {
                if (keys.add(entry.name())) {
                    entries.add(entry.key());
                    entries.add(entry.value());
                }
            }
        }
        return entries;
    }

    /** Refuses {@code [1,5, 2,5]}, where some commas have a space after them and others join pairs of digits. */
    private static void refuseDecimalCommas(List<Node> items) {
        int first = -1;
        boolean joined = false;
        for (int i = 1; i < items.size(); i++) {
            boolean split = isSplitNumber(items.get(i - 1), items.get(i));
            if (split && joined) {
                return;
            }
            joined = split;
            first = split && first < 0 ? i : first;
        }
        if (first > 0 && items.size() > 2) {
            String whole = items.get(first - 1).text();
            String part = items.get(first).text();
            throw items.get(first - 1)
                    .error(
                            "in a list, '" + whole + "," + part + "' can be one number or two",
                            "Write " + whole + "." + part + ", or put a space after the comma.");
        }
    }

    private static boolean isSplitNumber(Node left, Node right) {
        return left.isScalar()
                && right.isScalar()
                && !left.isEmpty()
                && !right.isEmpty()
                && left.line() == right.line()
                && left.column() + left.text().length() + 1 == right.column()
                && NumberParser.isDigits(left.text().substring(left.text().startsWith("-") ? 1 : 0))
                && NumberParser.isDigits(right.text());
    }

    private void moveTo(Mark mark) {
        line = mark.getLine() + 1;
        column = mark.getColumn() + 1;
    }

    private InputError syntax(String problem) {
        return error(
                "this is not valid YAML or JSON: " + problem,
                "Check the indentation, brackets and quotes, and that a space follows each colon.");
    }

    private InputError error(String problem, String remedy) {
        return new InputError(document.name(), line, column, problem, remedy);
    }
}
