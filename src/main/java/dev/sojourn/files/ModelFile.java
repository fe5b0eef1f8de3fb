package dev.sojourn.files;

import static dev.sojourn.files.ModelFileException.reading;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Outline;
import dev.sojourn.files.internal.ModelText;
import dev.sojourn.files.internal.model.ModelReader;
import dev.sojourn.files.internal.options.OptionValue;
import dev.sojourn.files.internal.options.RunBlock;
import dev.sojourn.files.internal.options.RunOption;
import dev.sojourn.files.internal.options.RunOptions;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.files.internal.yaml.Document;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A model file of any kind, read and checked. Immutable. A fault in the file throws {@link ModelFileException}.
 *
 * <pre>{@code
 * ModelFile file = ModelFile.read(Path.of("models/triangle.yaml")).with("reserve", 0);
 * Result result = file.experiment().precision(0.001).run();
 * }</pre>
 */
public final class ModelFile {
    private final ModelText source;
    private final Map<String, String> overrides;
    private final Document document;
    private final Model model;
    private final RunOptions typed;
    private final RunOptions options;

    private ModelFile(ModelText source, Map<String, String> overrides, RunOptions typed) {
        this.source = source;
        this.overrides = Collections.unmodifiableMap(new LinkedHashMap<>(overrides));
        this.typed = typed;
        document = source.parse(overrides);
        model = ModelReader.read(document.root());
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
        return reading(() -> {
            try {
                return new ModelFile(ModelText.read(file), parameters, new RunOptions(Map.of()));
            } catch (InputError e) {
                boolean table =
                        Files.isRegularFile(file) && file.toString().matches("(?i).*\\.(csv|tsv|xlsx?|xlsm|ods)");
                throw table ? ModelReader.isData(file.toString()) : e;
            }
        });
    }

    /** Reads the text of a model file. Messages call it by the name, and its data files are relative to the folder. */
    public static ModelFile parse(String text, String name, Path folder) {
        return reading(
                () -> new ModelFile(ModelText.of(name, folder, text, List.of()), Map.of(), new RunOptions(Map.of())));
    }

    /** Returns the model that the same text gives with other values for some parameters. Data files are read again. */
    public ModelFile with(Map<String, String> parameters) {
        Map<String, String> all = new LinkedHashMap<>(overrides);
        all.putAll(parameters);
        return reading(() -> new ModelFile(source, all, typed));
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
        return new ModelFile(this, RunBlock.typed(options, document.time()));
    }

    /** Returns the model. */
    public Model model() {
        return model;
    }

    /** Returns an experiment on the model, with the settings of the {@code run:} block. A model that only replays logs
     * of arrivals, and has no horizon, runs until the last customer has left. */
    public Experiment experiment() {
        return reading(this::configured);
    }

    private Experiment configured() {
        Experiment experiment = options.applyTo(Experiment.of(model));
        OptionalDouble last = document.replays().end();
        if (last.isPresent() && !options.keys().contains(RunOption.HORIZON)) {
            experiment = experiment.horizon(last.getAsDouble()).drain();
        }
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
                        + Spelling.suggest(name, parameters().keySet()));
        Checks.require(uses(name), "nothing in the model refers to $" + name + ", so there is no gradient in it");
        double value;
        try {
            value = document.number(name, true);
        } catch (IllegalArgumentException e) {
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
                .map(option -> reading(() -> options.all(option).get(0).output("")));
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

    /** Returns what was read from the data files, in a plain sentence for each use. */
    public List<String> readings() {
        return document.readings();
    }

    /**
     * Reads a number as the file would, so that {@code 20s} or {@code 09:30} becomes a time of the model.
     *
     * @throws IllegalArgumentException if it is no number, or the file lacks the {@code unit} or {@code opens} that it needs
     */
    public double number(String text) {
        return NumberParser.parse(text, document.time(), true);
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
