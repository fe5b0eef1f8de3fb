package dev.sojourn.cli.command;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.OutputFile;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;
import dev.sojourn.experiment.Result;
import dev.sojourn.files.internal.options.RunOption;
import dev.sojourn.report.Report;
import java.util.Optional;

/** {@code run}: estimates a model's measures. */
public final class RunCommand implements Command {
    @Override
    public String name() {
        return "run";
    }

    @Override
    public String summary() {
        return "Estimates a model's measures.";
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.files("FILE", "1", "The model file.").runOptions();
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        ModelJob job = new ModelJob(arguments.files().get(0), arguments, terminal);
        Optional<OutputFile> page = job.output(RunOption.REPORT);
        Optional<OutputFile> trace = job.output(RunOption.TRACE);
        Optional<OutputFile> segments = job.output(RunOption.SEGMENTS);
        return job.forEachSeed(experiment -> {
            Result result = (segments.isPresent() ? experiment.keepSegments() : experiment).run();
            Report report = Report.of(result);
            job.print(report);
            page.ifPresent(file -> job.write(file, report.from(experiment)));
            segments.ifPresent(file -> SegmentsOutput.write(file, result));
            if (trace.isPresent() && !terminal.isInterrupted()) {
                TraceOutput.write(trace.get(), job, result, terminal);
            }
            return ExitCode.of(result.status());
        });
    }
}
