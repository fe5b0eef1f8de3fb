package dev.sojourn.cli;

import dev.sojourn.experiment.Result;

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
        return job.forEachSeed(experiment -> {
            Result result = experiment.run();
            job.print(job.report(result));
            return Exit.of(result.status());
        });
    }
}
