package dev.sojourn.files;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Outline;
import dev.sojourn.files.internal.OptionValue;
import dev.sojourn.files.internal.RunOption;
import dev.sojourn.files.internal.RunOptions;
import dev.sojourn.random.internal.Checks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A model file of any kind, read and checked. Immutable. A fault in the file throws {@link ModelFileException}.
 *
 * <pre>{@code
 * ModelFile file = ModelFile.read(Path.of("models/triangle.yaml")).with("reserve", 0);
 * Result result = file.experiment().precision(0.001).run();
 * }</pre>
 */
public final class ModelFile {
    private static final String[] COMMON_KEYS = {"format", "kind", "name", "parameters", "run"};

    /** The text of a file, the name that it has in messages, and what reading it gave cause to say. */
    private record Source(String name, Path folder, String text, List<String> warnings) {
        static Source of(String name, Path folder, String text, List<String> warnings) {
            return Text.strip(text).matches("(?s)<[^<].*")
                    ? converted(name, folder, Jmt.parse(text, name, folder))
                    : new Source(name, folder, text, warnings);
        }

        static Source converted(String name, Path folder, Jmt.Conversion conversion) {
            return new Source(name + " (converted)", folder, conversion.text(), conversion.warnings());
        }
    }

    private final Source source;
    private final Map<String, String> overrides;
    private final Document document;
    private final Model model;
    private final RunOptions typed;
    private final RunOptions options;

    private ModelFile(Source source, Map<String, String> overrides, RunOptions typed) {
        this.source = source;
        this.overrides = Collections.unmodifiableMap(new LinkedHashMap<>(overrides));
        this.typed = typed;
        document = Document.of(source.name(), source.folder(), source.text(), overrides);
        model = model(document.root());
        RunOptions block = RunBlock.read(document.root(), source.folder());
        // A fault in the block is one even where the command line overrides it.
        block.applyTo(Experiment.of(model));
        options = block.overriddenBy(typed);
    }

    private ModelFile(ModelFile file, RunOptions more) {
        source = file.source;
        overrides = file.overrides;
        document = file.document;
        model = file.model;
        typed = file.typed.overriddenBy(more);
        options = file.options.overriddenBy(more);
        more.applyTo(Experiment.of(model));
    }

    /** Reads a file. A model of Java Modelling Tools is converted first, and {@link #text} gives the conversion. */
    public static ModelFile read(Path file) {
        return read(file, Map.of());
    }

    /** Reads a file, with other values for some of its {@code parameters}. */
    public static ModelFile read(Path file, Map<String, String> parameters) {
        Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        List<String> warnings = new ArrayList<>();
        Source source = Jmt.isNamedSo(file) && Files.isRegularFile(file)
                ? Source.converted(file.toString(), folder, Jmt.read(file, folder))
                : Source.of(file.toString(), folder, Text.read(file, warnings::add), warnings);
        return new ModelFile(source, parameters, new RunOptions(Map.of()));
    }

    /** Reads the text of a model file. Messages call it by the name, and its data files are relative to the folder. */
    public static ModelFile parse(String text, String name, Path folder) {
        return new ModelFile(Source.of(name, folder, text, List.of()), Map.of(), new RunOptions(Map.of()));
    }

    private static Model model(Node root) {
        root.find("format").ifPresent(format -> {
            if (format.number() != 1) {
                throw format.error("this version reads format 1 only", "Use a newer version of Sojourn.");
            }
        });
        String name = root.find("name")
                .map(Node::text)
                .orElseGet(() -> stem(root.document().name()));
        Node kind = root.find("kind")
                .orElseThrow(() -> root.error("'kind' is missing", "Add 'kind: queueing', or loss, chain or walk."));
        return root.build(() -> switch (kind.keyword("queueing", "loss", "chain", "walk")) {
            case "queueing" -> QueueingReader.read(root, name, COMMON_KEYS);
            case "loss" -> LossReader.read(root, name, COMMON_KEYS);
            case "chain" -> ChainReader.read(root, name, COMMON_KEYS);
            default -> WalkReader.read(root, name, COMMON_KEYS);
        });
    }

    static String stem(String file) {
        String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** Returns the model that the same text gives with other values for some parameters. Data files are read again. */
    public ModelFile with(Map<String, String> parameters) {
        Map<String, String> all = new LinkedHashMap<>(overrides);
        all.putAll(parameters);
        return new ModelFile(source, all, typed);
    }

    /** Like {@link #with(Map)}, for one number. */
    public ModelFile with(String parameter, double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
        return with(Map.of(parameter, whole ? Long.toString((long) value) : Double.toString(value)));
    }

    /**
     * Overrides keys of the {@code run:} block, as the command line does.
     *
     * @param options each key, such as {@code precision}, with its values as they would be typed
     * @throws IllegalArgumentException if a key is unknown or a value is wrong
     */
    public ModelFile withOptions(Map<String, List<String>> options) {
        return new ModelFile(this, RunBlock.typed(options));
    }

    /** Returns the model. */
    public Model model() {
        return model;
    }

    /** Returns an experiment on the model, with the settings of the {@code run:} block. */
    public Experiment experiment() {
        Experiment experiment = options.applyTo(Experiment.of(model));
        for (OptionValue parameter : options.all(RunOption.GRADIENT)) {
            try {
                experiment = withGradient(experiment, parameter.text());
            } catch (IllegalArgumentException e) {
                throw options.blame(RunOption.GRADIENT, e);
            }
        }
        if (!options.keys().isEmpty()) {
            locateFaults(experiment);
        }
        return experiment;
    }

    private Experiment withGradient(Experiment experiment, String name) {
        String text = parameters().get(name);
        Checks.require(
                text != null,
                "the model has no parameter '" + name + "'. "
                        + Checks.suggest(name, parameters().keySet()));
        Checks.require(uses(name), "nothing in the model refers to $" + name + ", so there is no gradient in it");
        double value;
        try {
            value = Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "the parameter " + name + " is '" + text + "', which is not a number", e);
        }
        Map<String, List<String>> settings = options();
        return experiment.gradient(name, value, moved -> {
            ModelFile file = with(name, moved);
            Checks.require(
                    file.options().equals(settings),
                    "the run block refers to $" + name + ", but a gradient can only move the model");
            return file.model();
        });
    }

    /** Finds what is wrong with the options together, or for this model, while the place can still be named. */
    private void locateFaults(Experiment experiment) {
        Outline outline;
        try {
            outline = experiment.outline();
        } catch (IllegalArgumentException e) {
            Optional<Node> block = document.root().find("run");
            throw block.isPresent() && typed.keys().isEmpty() ? block.get().locate(e) : e;
        }
        try {
            outline.watched();
        } catch (IllegalArgumentException e) {
            throw options.blame(RunOption.WATCH, e);
        }
    }

    /** Returns the keys of the {@code run:} block that are in force, with their values as they would be typed. */
    public Map<String, List<String>> options() {
        Map<String, List<String>> texts = new LinkedHashMap<>();
        for (RunOption option : options.keys()) {
            texts.put(
                    option.key(),
                    options.all(option).stream().map(option::spell).toList());
        }
        return Collections.unmodifiableMap(texts);
    }

    /** Returns the file that a key such as {@code report} names. One from the block is relative to the model's folder. */
    public Optional<Path> output(String key) {
        return options.keys().stream()
                .filter(option -> option.key().equals(key))
                .findFirst()
                .map(option -> options.all(option).get(0).output(""));
    }

    /** Returns each parameter's value as written, after any overrides. */
    public Map<String, String> parameters() {
        return document.parameters();
    }

    /** Says whether anything in the file refers to the parameter. */
    public boolean uses(String parameter) {
        return document.uses(parameter);
    }

    /** Returns what is doubtful in the file and its data. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(source.warnings());
        warnings.addAll(document.warnings());
        for (String parameter : overrides.keySet()) {
            if (!uses(parameter)) {
                warnings.add(source.name() + ": nothing refers to $" + parameter + ", so setting it changes nothing");
            }
        }
        return List.copyOf(warnings);
    }

    /** Returns the data files that the model reads. */
    public List<Path> dataFiles() {
        return document.dataFiles();
    }

    /** Returns the text from which the model was read. */
    public String text() {
        return source.text();
    }
}
