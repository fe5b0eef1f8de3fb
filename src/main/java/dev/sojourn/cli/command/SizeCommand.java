package dev.sojourn.cli.command;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.OutputFile;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;
import dev.sojourn.cli.parse.Variation;
import dev.sojourn.experiment.Goal;
import dev.sojourn.experiment.Sizing;
import dev.sojourn.experiment.SizingResult;
import dev.sojourn.files.ModelFile;
import dev.sojourn.files.internal.options.RunOption;
import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.internal.Checks;
import dev.sojourn.report.Report;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code size}: finds the smallest value of a parameter that meets some goals. */
public final class SizeCommand implements Command {
    @Override
    public String name() {
        return "size";
    }

    @Override
    public String summary() {
        return "Finds the smallest value of a parameter that meets the goals.";
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.files("FILE", "1", "The model file.")
                .repeatable("vary", Variation.LABEL, Variation.HELP)
                .repeatable(
                        "goal",
                        "GOAL",
                        "A limit, in quotes, such as 'desk.wait<=0.5' or 'desk.utilization>=0.7'. Repeatable.")
                .runOptions(RunOption.WATCH, RunOption.GRADIENT, RunOption.GRADIENT_METHOD, RunOption.TRACE);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        ModelJob job = new ModelJob(arguments.files().get(0), arguments, terminal);
        List<Variation> variations = Variation.all(arguments, job.file());
        Checks.require(variations.size() == 1, "size needs one --vary, as in --vary servers=1..50");
        Checks.require(!arguments.all("goal").isEmpty(), "size needs a --goal, as in --goal 'desk.wait<=0.5'");
        String parameter = variations.get(0).parameter();
        Sizing sizing = sizing(variations.get(0), arguments.all("goal"), job.file());
        Optional<OutputFile> page = job.output(RunOption.REPORT);
        return job.forEachSeedOf(experiments -> {
            SizingResult result = sizing.run(value -> experiments.apply(job.at(Map.of(parameter, value))));
            Report report = Report.of(result).withDurations(Variation.durations(variations));
            job.print(report);
            OptionalDouble found = result.value();
            page.ifPresent(file -> job.write(
                    file,
                    found.isEmpty()
                            ? report
                            : report.from(experiments.apply(job.at(Map.of(parameter, found.getAsDouble()))))));
            return ExitCode.of(result.result().status());
        });
    }

    private static Sizing sizing(Variation variation, List<String> goals, ModelFile file) {
        Sizing sizing = Sizing.among(variation.parameter(), variation.numbers());
        for (String text : goals) {
            Matcher parts = Pattern.compile("([^<>]*[^<>=\\s])\\s*([<>])=?(.+)").matcher(text.strip());
            String problem = "--goal: '" + text
                    + "' is not a limit. Write one such as 'desk.wait<=0.5', in quotes so that the shell leaves it alone.";
            Checks.require(parts.matches(), problem);
            double limit;
            try {
                limit = file.number(parts.group(3));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        NumberParser.isExpression(parts.group(3)) ? "--goal: " + e.getMessage() : problem, e);
            }
            sizing = sizing.goal(new Goal(parts.group(1), parts.group(2).equals("<"), limit));
        }
        return sizing;
    }
}
