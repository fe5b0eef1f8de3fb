package dev.sojourn.files.internal.yaml;

import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.Spelling;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.internal.expression.ExpressionError;
import dev.sojourn.internal.expression.ExpressionParser;
import dev.sojourn.internal.expression.Vocabulary;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** One reading of a model file: its tree, its parameters, and the warnings and data files met on the way. */
public final class Document {
    private final String name;
    private final Path folder;
    private final Node root;
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    /** Where each formula and condition was written, by its text with the parameters put in. */
    private final Map<String, Node> expressions = new HashMap<>();

    private final Map<String, Double> numbers = new HashMap<>();
    private final Set<String> beingRead = new LinkedHashSet<>();
    private final Set<Path> dataFiles = new LinkedHashSet<>();
    private final Set<String> readings = new LinkedHashSet<>();
    private final Replays replays = new Replays();
    private Timekeeping time = Timekeeping.NONE;

    private Document(String name, Path folder, String text, Map<String, String> overrides) {
        this.name = name;
        this.folder = folder;
        root = YamlParser.parse(this, text);
        Optional<Node> declared = root.isMapping() ? root.find("parameters") : Optional.empty();
        if (declared.isPresent()) {
            for (Map.Entry<String, Node> parameter : declared.get().named().entrySet()) {
                parameters.put(parameter.getKey(), parameter.getValue().text());
            }
        }
        for (Map.Entry<String, String> override : overrides.entrySet()) {
            if (parameters.replace(override.getKey(), override.getValue()) == null) {
                throw declared.orElse(root)
                        .error(
                                "the model has no parameter " + UserText.quote(override.getKey()) + " to set",
                                Spelling.suggest(override.getKey(), parameters.keySet()));
            }
        }
    }

    /** Reads text that goes by this name in messages, and whose data files are relative to this folder. The overrides replace values under {@code parameters}. */
    public static Document of(String name, Path folder, String text, Map<String, String> overrides) {
        return new Document(name, folder, text, overrides);
    }

    public String name() {
        return name;
    }

    /** The file's unit and clock, in which its durations and times of day are read. */
    public Timekeeping time() {
        return time;
    }

    public void time(Timekeeping declared) {
        time = declared;
    }

    public Node root() {
        return root;
    }

    /** Each parameter's value as written, after the overrides. */
    public Map<String, String> parameters() {
        return Collections.unmodifiableMap(parameters);
    }

    /** Says whether anything read so far referred to the parameter. */
    public boolean uses(String parameter) {
        return used.contains(parameter);
    }

    String parameter(String parameter, Node at) {
        String value = parameters.get(parameter);
        if (value == null) {
            throw at.error(
                    "there is no parameter " + UserText.quote(parameter),
                    parameters.isEmpty()
                            ? "Declare it under 'parameters'."
                            : Spelling.suggest(parameter, parameters.keySet()));
        }
        used.add(parameter);
        return value;
    }

    /** A parameter as a number. Its value may be an expression in others. */
    public double number(String parameter, boolean isInstant) {
        Double known = numbers.get(isInstant + parameter);
        if (known != null) {
            return known;
        }
        Checks.require(
                beingRead.size() < Limits.NESTING && beingRead.add(parameter),
                "the parameter depends on itself, or on too long a chain of others: " + String.join(" -> ", beingRead)
                        + " -> " + parameter);
        try {
            used.add(parameter);
            double value = numberIn(Objects.requireNonNull(parameters.get(parameter)), isInstant);
            numbers.put(isInstant + parameter, value);
            return value;
        } catch (IllegalArgumentException e) {
            throw beingRead.size() > 1
                    ? e
                    : new IllegalArgumentException("in $" + parameter + ", " + e.getMessage(), e);
        } finally {
            beingRead.remove(parameter);
        }
    }

    double numberIn(String written, boolean isInstant) {
        return NumberParser.parse(written, time, isInstant, text -> substitute(text, isInstant));
    }

    /** Puts its value in the place of each {@code $parameter}. */
    private String substitute(String text, boolean isInstant) {
        return text.indexOf('$') < 0
                ? text
                : ExpressionParser.substitute(
                        text, new Vocabulary("parameter", parameters.keySet()), name -> number(name, isInstant));
    }

    /** Reads a formula or a condition, whose names are looked up only when the model is built. */
    String expression(Node at) {
        String text = at.build(() -> substitute(at.text(), true));
        expressions.putIfAbsent(text, at);
        return text;
    }

    Optional<Node> placeOf(ExpressionError fault) {
        return Optional.ofNullable(expressions.get(fault.text));
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Records, in plain words, what was read from a data file. */
    public void read(String summary) {
        readings.add(summary);
    }

    public Replays replays() {
        return replays;
    }

    public List<String> readings() {
        return List.copyOf(readings);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Resolves and records the data file that a node names. A backslash separates folders on any system. */
    public Path dataFile(Node at) {
        Path file;
        try {
            file = folder.resolve(at.resolved().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw at.error("this is not a file name: " + e.getReason(), "Rename the file.");
        }
        if (!Files.exists(file)) {
            throw at.error(
                    "there is no file " + file.toAbsolutePath(), "Give a path relative to the model file's folder.");
        }
        dataFiles.add(file);
        return file;
    }

    public List<Path> dataFiles() {
        return List.copyOf(dataFiles);
    }
}
