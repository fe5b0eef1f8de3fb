package dev.sojourn.cli.command;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.OutputFile;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;
import dev.sojourn.cli.parse.Variation;
import dev.sojourn.experiment.Sweep;
import dev.sojourn.experiment.SweepResult;
import dev.sojourn.files.ModelFile;
import dev.sojourn.files.internal.options.RunOption;
import dev.sojourn.internal.Checks;
import dev.sojourn.report.Report;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** {@code sweep}: one run for each value of some parameters. */
public final class SweepCommand implements Command {
    @Override
    public String name() {
        return "sweep";
    }

    @Override
    public String summary() {
        return "Runs a model for each value of one or more parameters.";
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.files("FILE", "1", "The model file.")
                .repeatable("vary", Variation.LABEL, Variation.HELP + " Repeatable.")
                .runOptions(RunOption.TRACE);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        ModelJob job = new ModelJob(arguments.files().get(0), arguments, terminal);
        List<Variation> variations = Variation.all(arguments, job.file());
        Sweep sweep = sweep(variations);
        Optional<OutputFile> page = job.output(RunOption.REPORT);
        return job.forEachSeedOf(experiments -> {
            Set<String> warnings = new LinkedHashSet<>();
            SweepResult result = sweep.run(point -> {
                ModelFile file = job.at(point);
                warnings.addAll(file.warnings());
                return experiments.apply(file);
            });
            Report report = Report.of(result)
                    .withDurations(Variation.durations(variations))
                    .withWarnings(List.copyOf(warnings));
            job.print(report);
            page.ifPresent(file -> job.write(file, report));
            return ExitCode.of(result.status());
        });
    }

    private static Sweep sweep(List<Variation> variations) {
        Checks.require(!variations.isEmpty(), "sweep needs --vary, as in --vary servers=1,2,5 or --vary servers=1..9");
        Sweep sweep =
                Sweep.over(variations.get(0).parameter(), variations.get(0).numbers());
        for (Variation next : variations.subList(1, variations.size())) {
            sweep = sweep.and(next.parameter(), next.numbers());
        }
        return sweep;
    }
}
