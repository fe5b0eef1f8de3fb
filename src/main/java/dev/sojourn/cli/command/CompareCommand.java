package dev.sojourn.cli.command;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.OutputFile;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Scenario;
import dev.sojourn.cli.parse.Syntax;
import dev.sojourn.cli.parse.Variation;
import dev.sojourn.engine.Model;
import dev.sojourn.experiment.Comparison;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.files.ModelFile;
import dev.sojourn.files.internal.options.RunOption;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** {@code compare}: estimates the differences between models, on common random numbers. */
public final class CompareCommand implements Command {
    private static final int MOST = 26;

    @Override
    public String name() {
        return "compare";
    }

    @Override
    public String summary() {
        return "Estimates each measure's difference between models, A minus B.";
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.files(
                        "FILE",
                        "1..*",
                        "Two model files or more, or one with --vary or --scenario. The run block of the first holds for all.")
                .repeatable("vary", Variation.LABEL, Variation.HELP + " Compares the models that one file gives.")
                .repeatable(
                        "scenario",
                        "NAME=VALUE,...",
                        "Values for some parameters, as in a=1,b=2. Repeatable. A single one is compared with the file as it is.")
                .runOptions(RunOption.GRADIENT, RunOption.GRADIENT_METHOD, RunOption.CURVE, RunOption.TRACE);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        List<Path> paths = arguments.files();
        int varied = arguments.all("vary").size()
                + Math.min(1, arguments.all("scenario").size());
        Checks.require(
                paths.size() == 1 ? varied == 1 : varied == 0,
                "compare takes two model files or more, or else one file and one --vary, or one file and --scenario");
        List<ModelJob> jobs = jobs(paths, arguments, terminal);
        ModelJob job = jobs.get(0);
        List<ModelFile> files = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        for (Variation variation : Variation.all(arguments, job.file())) {
            Checks.require(
                    variation.values().size() <= MOST,
                    "--vary: a comparison takes " + MOST + " models at most. Use sweep for more.");
            for (String value : variation.values()) {
                files.add(job.file().with(Map.of(variation.parameter(), value)));
                labels.add(variation.parameter() + "="
                        + (variation.isTime() && Variation.isNumber(value)
                                ? duration(Double.parseDouble(value), job.file())
                                : value));
            }
        }
        for (Scenario scenario : Scenario.all(arguments, job.file())) {
            files.add(job.file().with(scenario.values()));
            labels.add(scenario.label());
        }
        for (int i = 0; i < jobs.size() && varied == 0; i++) {
            files.add(jobs.get(i).file());
            labels.add(paths.get(i).toString());
        }
        checkRunBlocks(files, labels, terminal);
        Optional<OutputFile> page = job.output(RunOption.REPORT);
        ModelJob[] rest = jobs.stream().skip(1).toArray(ModelJob[]::new);
        // The page must not replace the other models' files either.
        Stream.of(rest).forEach(each -> each.output(RunOption.REPORT));
        List<String> warnings =
                files.stream().flatMap(file -> file.warnings().stream()).toList();
        Model[] others = files.stream().skip(1).map(ModelFile::model).toArray(Model[]::new);
        return job.forEachSeedOf(experiments -> {
            Experiment first = experiments.apply(files.get(0));
            Comparison comparison = first.compare(others);
            Report report = Report.of(comparison, labels).withWarnings(warnings);
            job.print(report);
            page.ifPresent(file -> job.write(file, report.from(first), rest));
            return ExitCode.of(comparison.differences().status());
        });
    }

    /** A {@code --set} goes to each file that has its parameter. If none has, the first file says so. */
    private static List<ModelJob> jobs(List<Path> paths, Arguments arguments, Terminal terminal) {
        Map<String, String> all = arguments.parameters();
        List<Set<String>> declared = paths.stream()
                .map(path -> all.isEmpty() || paths.size() == 1
                        ? all.keySet()
                        : ModelFile.read(path).parameters().keySet())
                .toList();
        List<ModelJob> jobs = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            Set<String> own = declared.get(i);
            Map<String, String> settings = new LinkedHashMap<>(all);
            settings.keySet()
                    .removeIf(name -> !own.contains(name) && declared.stream().anyMatch(each -> each.contains(name)));
            jobs.add(new ModelJob(paths.get(i), settings, arguments, terminal));
        }
        return jobs;
    }

    /** A horizon says what the measures mean, so it must agree. Other settings only say how to run. */
    private static void checkRunBlocks(List<ModelFile> files, List<String> labels, Terminal terminal) {
        Map<String, List<String>> first = files.get(0).options();
        OptionalDouble end = horizon(files.get(0));
        for (int i = 1; i < files.size(); i++) {
            Map<String, List<String>> own = files.get(i).options();
            Checks.require(
                    horizon(files.get(i)).equals(end),
                    labels.get(0) + " and " + labels.get(i)
                            + " differ in their horizon. Give one for both with --horizon.");
            Checks.require(
                    drains(own) == drains(first),
                    labels.get(0) + " and " + labels.get(i) + " differ in whether they drain. Give --drain for both.");
            if (!first.entrySet().containsAll(own.entrySet())) {
                terminal.warn(
                        "the run block of " + labels.get(i) + " is not used, as that of the first model holds for all");
            }
        }
    }

    private static OptionalDouble horizon(ModelFile file) {
        return file.experiment().outline().horizon();
    }

    private static String duration(double value, ModelFile file) {
        return new Timekeeping(file.experiment().outline().unit().orElse(null), null).naturalText(value);
    }

    private static boolean drains(Map<String, List<String>> options) {
        return options.getOrDefault(RunOption.DRAIN.key(), List.of()).contains("true");
    }
}
