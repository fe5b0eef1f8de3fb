package dev.sojourn.cli;

import dev.sojourn.experiment.Result;
import dev.sojourn.files.internal.OutputFile;
import dev.sojourn.files.internal.RunOption;
import dev.sojourn.report.Report;
import java.util.Optional;

/** {@code run}: estimates a model's measures. */
final class RunCommand implements Command {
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
        Job job = new Job(arguments.files().get(0), arguments, terminal);
        Optional<OutputFile> page = job.output(RunOption.REPORT);
        Optional<OutputFile> trace = job.output(RunOption.TRACE);
        return job.forEachSeed(experiment -> {
            Result result = experiment.run();
            Report report = Report.of(result);
            job.print(report);
            page.ifPresent(file -> job.write(file, report.from(experiment)));
            if (trace.isPresent() && !terminal.isInterrupted()) {
                Trace.write(trace.get(), job, result, terminal);
            }
            return Exit.of(result.status());
        });
    }
}
