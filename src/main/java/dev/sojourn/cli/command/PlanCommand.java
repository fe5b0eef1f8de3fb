package dev.sojourn.cli.command;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;
import dev.sojourn.experiment.Forecast;
import dev.sojourn.files.internal.options.RunOption;
import dev.sojourn.report.Report;

/** {@code plan}: predicts the length of a run. */
public final class PlanCommand implements Command {
    @Override
    public String name() {
        return "plan";
    }

    @Override
    public String summary() {
        return "Predicts the events and seconds that a precision takes, and ranks the methods.";
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.files("FILE", "1", "The model file.")
                .runOptions(
                        RunOption.EVENTS, RunOption.TIME, RunOption.REPLICATIONS, RunOption.REPORT, RunOption.TRACE);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        ModelJob job = new ModelJob(arguments.files().get(0), arguments, terminal);
        return job.forEachSeed(experiment -> {
            Forecast forecast = experiment.plan();
            job.print(Report.of(forecast));
            return ExitCode.of(forecast.pilot().status());
        });
    }
}
