package dev.sojourn.cli.command;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;
import dev.sojourn.experiment.Outline;
import dev.sojourn.files.ModelFile;
import dev.sojourn.files.internal.options.RunOption;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.report.internal.render.Renderer;
import dev.sojourn.report.internal.text.CsvWriter;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Json;
import dev.sojourn.report.internal.text.TextTable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code check}: what can be said of a model without simulating it. */
public final class CheckCommand implements Command {
    @Override
    public String name() {
        return "check";
    }

    @Override
    public String summary() {
        return "Validates a model, and shows its loads and stability, without simulating.";
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.files("FILE", "1", "The model file.")
                .runOption(RunOption.WATCH)
                .runOption(RunOption.HORIZON)
                .runOption(RunOption.DRAIN)
                .runOption(RunOption.FORMAT)
                .parameters();
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        ModelJob job = new ModelJob(arguments.files().get(0), arguments, terminal);
        Outline outline = job.file().experiment().outline();
        boolean terminating = outline.horizon().isPresent();
        job.print(() -> table(job.file(), outline, terminating), () -> json(job.file(), outline), () -> csv(outline));
        outline.warnings().forEach(terminal::warn);
        return outline.instability().isPresent() && !terminating ? ExitCode.UNTRUSTED : ExitCode.DONE;
    }

    private static String table(ModelFile file, Outline outline, boolean terminating) {
        StringBuilder text = new StringBuilder(line(file.model().name() + ": the file is valid."));
        text.append(line(outline.instability()
                .map(why -> "It is unstable: " + why + (terminating ? ". A run to its horizon is still sound." : "."))
                .orElse("Nothing that is known in advance makes it unstable.")));
        Timekeeping time =
                new Timekeeping(outline.unit().orElse(null), outline.opens().orElse(null));
        if (time.unit() != null) {
            text.append(line("Times are in " + time.name() + (time.opens() == null ? "" : ", from " + time.opens())
                    + outline.horizon().stream()
                            .filter(Double::isFinite)
                            .mapToObj(end -> ", and the horizon is at " + time.instantText(end))
                            .findFirst()
                            .orElse("")
                    + "."));
        }
        outline.period()
                .ifPresent(period -> text.append(line("It repeats with period " + time.durationText(period) + ".")));
        text.append(Renderer.section("Read from the data", file.readings()));
        if (!outline.loads().isEmpty()) {
            TextTable loads = new TextTable("Resource", "Long-run load over capacity");
            outline.loads().forEach((resource, load) -> loads.row(resource, Digits.significant(load, 4)));
            text.append('\n').append(loads);
        }
        text.append('\n');
        if (!file.parameters().isEmpty()) {
            text.append(list(
                    "Parameters",
                    file.parameters().entrySet().stream().map(Object::toString).toList()));
        }
        return text.append(list("Watched", outline.watched()))
                .append(list("Measures", outline.measures()))
                .toString();
    }

    private static String line(String text) {
        return TextTable.printable(text) + "\n";
    }

    /** A title and its items, on as many lines as they need. */
    private static String list(String title, List<String> items) {
        StringBuilder text = new StringBuilder(title + ":");
        int lineStart = 0;
        for (int i = 0; i < items.size(); i++) {
            if (i > 0 && text.length() - lineStart + items.get(i).length() > 98) {
                lineStart = text.length();
                text.append("\n ");
            }
            text.append(' ').append(TextTable.printable(items.get(i))).append(i + 1 < items.size() ? "," : "");
        }
        return text.append('\n').toString();
    }

    private static String json(ModelFile file, Outline outline) {
        Map<String, Object> tree =
                Json.object("format", 1, "model", file.model().name());
        tree.put("status", outline.instability().isPresent() ? "unstable" : "valid");
        outline.instability().ifPresent(why -> tree.put("instability", why));
        tree.put("period", outline.period().orElse(Double.NaN));
        outline.unit()
                .ifPresent(
                        unit -> tree.put("unit", Timekeeping.NONE.withUnit(unit).name()));
        outline.opens().ifPresent(clock -> tree.put("opens", clock.toString()));
        tree.put("data", file.readings());
        tree.put("loads", outline.loads());
        tree.put("parameters", file.parameters());
        tree.put("watched", outline.watched());
        tree.put("measures", outline.measures());
        tree.put(
                "warnings",
                Stream.concat(file.warnings().stream(), outline.warnings().stream())
                        .toList());
        return Json.text(tree) + "\n";
    }

    private static String csv(Outline outline) {
        StringBuilder text = new StringBuilder(CsvWriter.row(List.of("resource", "load")));
        outline.loads().forEach((resource, load) -> text.append(CsvWriter.row(List.of(resource, load))));
        return text.toString();
    }
}
