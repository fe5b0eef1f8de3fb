package dev.sojourn.cli.command;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.OutputFile;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.files.ModelFile;
import dev.sojourn.files.internal.options.RunOption;
import dev.sojourn.files.internal.options.RunOption.Format;
import dev.sojourn.files.internal.options.RunOption.Seeds;
import dev.sojourn.internal.Checks;
import dev.sojourn.report.Report;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** A model file with the command line's parameters and options put over it: what the commands on models share. */
final class ModelJob {
    /** A model with hundreds of measures can have as many warnings, which would bury the result. */
    private static final int MOST_WARNINGS = 20;

    private final Path path;
    private final ModelFile file;
    private final Terminal terminal;
    private final Arguments arguments;
    private final Set<Path> outputs = new HashSet<>();
    private boolean printed;

    /** Reads the file, and writes its warnings. */
    ModelJob(Path path, Arguments arguments, Terminal terminal) {
        this(path, arguments.parameters(), arguments, terminal);
    }

    /** The same, with these parameters in place of those of {@code --set}. */
    ModelJob(Path path, Map<String, String> parameters, Arguments arguments, Terminal terminal) {
        this.path = path;
        this.terminal = terminal;
        this.arguments = arguments;
        file = ModelFile.read(path, parameters).withOptions(arguments.runOptions());
        file.warnings().forEach(terminal::warn);
        Checks.require(
                option(RunOption.CHECKPOINT).isEmpty()
                        || option(RunOption.SEEDS).isEmpty(),
                "a checkpoint belongs to one seed, so --checkpoint does not go with --seeds. Give --seed.");
    }

    ModelFile file() {
        return file;
    }

    /** The file with other values for some parameters. */
    ModelFile at(Map<String, Double> values) {
        Map<String, String> texts = new LinkedHashMap<>();
        values.forEach((name, value) ->
                texts.put(name, BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()));
        return file.with(texts);
    }

    /** The experiment, with a progress bar and Ctrl-C attended to. */
    Experiment experiment() {
        return terminal.attend(file.experiment());
    }

    /** An option's value, from the command line or else the file. It has been checked. */
    Optional<String> option(RunOption option) {
        return file.options().getOrDefault(option.key(), List.of()).stream().findFirst();
    }

    Optional<Double> number(RunOption option) {
        return option(option).map(Double::valueOf);
    }

    boolean isTerminating() {
        return file.experiment().outline().horizon().isPresent();
    }

    boolean flag(RunOption option) {
        return option(option).equals(Optional.of("true"));
    }

    Format format() {
        return option(RunOption.FORMAT)
                .map(word -> Format.valueOf(word.toUpperCase(Locale.ROOT)))
                .orElse(Format.TABLE);
    }

    /** The file that an option names, checked now so that no work is lost to a wrong path. */
    Optional<OutputFile> output(RunOption option) {
        Optional<Path> output = file.output(option.key());
        Checks.require(
                output.isEmpty() || option(RunOption.SEEDS).isEmpty(),
                "--" + option.key() + " is for one run, so it does not go with --seeds. Give --seed.");
        file.output(RunOption.CHECKPOINT.key())
                .ifPresent(kept -> outputs.add(kept.toAbsolutePath().normalize()));
        output.ifPresent(each -> Checks.require(
                outputs.add(each.toAbsolutePath().normalize()),
                "--" + option.key() + " names the same file as another option. Choose another name."));
        List<Path> inputs = new ArrayList<>(file.dataFiles());
        inputs.add(path);
        file.output(RunOption.CHECKPOINT.key()).ifPresent(inputs::add);
        return output.map(each -> OutputFile.of(each, inputs))
                .map(each -> option == RunOption.REPORT ? each.asPage(terminal::warn) : each);
    }

    /** Runs the work once, or for each of {@code --seeds}, and returns the worst of its exit codes. */
    int forEachSeed(ToIntFunction<Experiment> work) {
        return forEachSeedOf(experiments -> work.applyAsInt(experiments.apply(file)));
    }

    /** The same for work on several variants of the file, which is given the way to make each one's experiment. */
    int forEachSeedOf(ToIntFunction<Function<ModelFile, Experiment>> work) {
        Function<ModelFile, Experiment> experiments = variant -> terminal.attend(variant.experiment());
        Optional<Seeds> seeds = option(RunOption.SEEDS).map(Seeds::of);
        int exit = work.applyAsInt(experiments);
        if (seeds.isPresent()) {
            for (long seed = seeds.get().first(); seed < seeds.get().last() && !terminal.isInterrupted(); seed++) {
                long next = seed + 1;
                exit = Math.max(exit, work.applyAsInt(experiments.andThen(experiment -> experiment.seed(next))));
            }
        }
        return terminal.isInterrupted() ? ExitCode.INTERRUPTED : exit;
    }

    /** The report with the file's warnings, and explained if that was asked for. */
    private Report complete(Report report) {
        return (flag(RunOption.EXPLAIN) ? report.explained() : report).withWarnings(file.warnings());
    }

    /** Writes a report's page, with the command and the model files, those of other jobs too, that repeat it. */
    void write(OutputFile page, Report report, ModelJob... others) {
        Report listed = listedIn(complete(report).withListing("Command", arguments.commandLine()));
        for (ModelJob other : others) {
            listed = other.listedIn(listed);
        }
        page.write(listed.html());
    }

    private Report listedIn(Report report) {
        return report.withReadings(file.readings()).withListing("The model file " + path, file.text());
    }

    /** Prints a report in the chosen format, and its warnings with those of the file. */
    void print(Report bare) {
        Report report = complete(bare);
        print(report::table, report::json, report::csv);
        List<String> warnings = report.warnings();
        warnings.stream().limit(MOST_WARNINGS).forEach(terminal::warn);
        if (warnings.size() > MOST_WARNINGS) {
            terminal.warn("and " + (warnings.size() - MOST_WARNINGS) + " more; --format json gives them all");
        }
    }

    /** Prints one of the forms. After the first call, a table follows an empty line and CSV goes without its header. */
    void print(Supplier<String> table, Supplier<String> json, Supplier<String> csv) {
        terminal.print(
                switch (format()) {
                    case TABLE -> (printed ? "\n" : "") + table.get();
                    case JSON -> json.get();
                    case CSV -> printed ? csv.get().replaceFirst("^[^\n]*\n", "") : csv.get();
                });
        printed = true;
    }
}
