package dev.sojourn.cli.io;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Progress;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.TextTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The user's end of a command: results, warnings, progress and Ctrl-C. */
public final class Terminal {
    private static final int BAR = 30;
    /** A run that ends sooner shows no bar. */
    private static final double QUIET_SECONDS = 0.5;

    private static final long REDRAW_NANOS = 100_000_000;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean showsProgress;
    private final Set<String> warned = new HashSet<>();
    private volatile boolean interrupted;
    private volatile boolean listening;
    private UnaryOperator<Experiment> placing = UnaryOperator.identity();
    private int drawn;
    private long drawnAt;

    public Terminal(Writer out, Writer err, boolean showsProgress) {
        this.out = new PrintWriter(out);
        this.err = new PrintWriter(err);
        this.showsProgress = showsProgress;
    }

    /**
     * Writes to standard output, with no line end added.
     *
     * @throws UncheckedIOException if the disk is full or the reader has gone, so that the work stops
     */
    public synchronized void print(String text) {
        clearProgress();
        out.print(text);
        if (out.checkError()) {
            throw new UncheckedIOException("cannot write to standard output", new IOException());
        }
    }

    /** Writes a line to standard error. */
    public synchronized void say(String line) {
        clearProgress();
        err.print(TextTable.printable(line) + "\n");
        err.flush();
    }

    /** Writes a warning to standard error, unless the same one was written before. */
    public synchronized void warn(String warning) {
        if (warned.add(warning)) {
            say("warning: " + warning);
        }
    }

    /** Has every experiment changed in this way, to run it elsewhere. */
    public void place(UnaryOperator<Experiment> change) {
        placing = change;
    }

    /** Gives the experiment a progress bar, and lets Ctrl-C stop it. */
    public Experiment attend(Experiment experiment) {
        listening = true;
        return placing.apply(experiment).cancelWhen(this::isInterrupted).onProgress(this::show);
    }

    public synchronized void show(Progress progress) {
        long now = System.nanoTime();
        if (showsProgress && progress.seconds() >= QUIET_SECONDS && (drawn == 0 || now - drawnAt >= REDRAW_NANOS)) {
            int filled = (int) (BAR * Math.max(0, Math.min(1, progress.fraction())));
            String line = "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + (int) (100 * progress.fraction())
                    + "%  " + Digits.count(progress.events()) + " events  " + (long) progress.seconds() + " s";
            err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
            err.flush();
            drawn = line.length();
            drawnAt = now;
        }
    }

    public synchronized void clearProgress() {
        if (drawn > 0) {
            err.print("\r" + " ".repeat(drawn) + "\r");
            err.flush();
            drawn = 0;
        }
    }

    /** Asks the command to stop. Returns whether it has an experiment whose result is worth waiting for. */
    public boolean interrupt() {
        interrupted = true;
        return listening;
    }

    public boolean isInterrupted() {
        return interrupted;
    }
}
