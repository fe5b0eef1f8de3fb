package dev.sojourn.cli.command;

import dev.sojourn.cli.io.OutputFile;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.files.internal.options.RunOption;
import dev.sojourn.report.EventLog;
import dev.sojourn.report.internal.text.Digits;
import java.io.IOException;

/** {@code --trace}: how much of a path goes into the event log. */
final class TraceOutput {
    /** A steady-state path has no end of its own. This many events fit in a spreadsheet. */
    private static final long EVENTS = 100_000;

    private TraceOutput() {}

    static void write(OutputFile file, ModelJob job, Result result, Terminal terminal) {
        boolean terminating = job.isTerminating();
        long events = job.number(RunOption.TRACE_EVENTS)
                .map(Double::longValue)
                .orElse(
                        terminating
                                ? Long.MAX_VALUE
                                : Math.min(
                                        EVENTS,
                                        job.number(RunOption.EVENTS)
                                                .orElse(1e18)
                                                .longValue()));
        double time = terminating || job.option(RunOption.TRACE_EVENTS).isPresent()
                ? Double.POSITIVE_INFINITY
                : result.warmup() + job.number(RunOption.TIME).orElse(Double.POSITIVE_INFINITY);
        Experiment experiment = job.experiment();
        file.write(out -> {
            double reached = EventLog.write(experiment, time, events, out);
            if (terminal.isInterrupted()) {
                throw new IOException("the run was interrupted");
            }
            if (!terminating && reached < time && events == EVENTS) {
                terminal.say("note: the trace has the first " + Digits.count(events) + " events, up to time "
                        + Digits.significant(reached, 6) + ". --trace-events changes that.");
            }
        });
    }
}
