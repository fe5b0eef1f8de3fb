package dev.sojourn.report;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.queueing.Journal;
import dev.sojourn.report.internal.text.CsvWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Writes what happens along one path as CSV, row by row, so that memory does not grow with its length. */
public final class EventLog {
    private EventLog() {}

    /**
     * Follows the experiment's first part or replication on clocks, from time 0. For a queueing network the columns are
     * {@code time, event, customer, class, station}, with the events of {@link Journal.Kind}. For any other model they are
     * {@code time, event}, with the name of the clock that fired. A path that halts, as in a deadlock, is written up to
     * that point.
     *
     * @param time where to stop, if the horizon or the events do not come first; may be infinite
     * @param events how many clocks may fire
     * @return the time reached, or NaN if the path halted
     */
    public static double write(Experiment experiment, double time, long events, Writer out) throws IOException {
        Consumer<List<?>> rows = row -> {
            try {
                out.write(CsvWriter.row(row));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        try {
            return experiment
                    .discreteTime(DiscreteTime.OFF)
                    .observe(sim -> attach(sim, rows))
                    .replay(0, time, events);
        } catch (Halt halt) {
            return Double.NaN;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static void attach(Simulation sim, Consumer<List<?>> rows) {
        if (sim.names(Journal.class).isEmpty()) {
            rows.accept(List.of("time", "event"));
            sim.afterEvent(clock -> rows.accept(List.of(sim.now(), clock)));
        } else {
            rows.accept(List.of("time", "event", "customer", "class", "station"));
            Journal.of(sim)
                    .onEvent(event -> rows.accept(List.of(
                            event.time(),
                            event.kind().name().toLowerCase(Locale.ROOT),
                            event.customer() == 0 ? "" : event.customer(),
                            event.className(),
                            event.station())));
        }
    }
}
