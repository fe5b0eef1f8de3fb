package dev.sojourn.cli.command;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.OutputFile;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;
import dev.sojourn.files.DataColumn;
import dev.sojourn.files.DataFile;
import dev.sojourn.files.Notation;
import dev.sojourn.files.internal.options.OptionValue;
import dev.sojourn.files.internal.options.RunOption;
import dev.sojourn.files.internal.options.RunOption.Format;
import dev.sojourn.internal.Spelling;
import dev.sojourn.random.Fit;
import dev.sojourn.random.Fits;
import dev.sojourn.report.Report;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code fit}: fits laws to a column of data. */
public final class FitCommand implements Command {
    private static final List<String> DATA_OPTIONS = List.of("column", "unit", "scale", "instants", "notation");

    @Override
    public String name() {
        return "fit";
    }

    @Override
    public String summary() {
        return "Fits laws to a column of a CSV file.";
    }

    @Override
    public void declare(Syntax syntax) {
        List<String> notations = OptionValue.words(Notation.class);
        syntax.files("DATA.csv", "1", "The data.")
                .option("column", "NAME", "A heading, or a position from 1. Default: the only column of values.")
                .option(
                        "unit",
                        "UNIT",
                        "The model's unit of time, to which durations and timestamps are converted.",
                        "milliseconds",
                        "seconds",
                        "minutes",
                        "hours",
                        "days")
                .option("scale", "X", "Multiplies every value; 1/60 turns numbers of seconds into minutes.")
                .flag("instants", "Takes the values as times of arrival, and fits the gaps between them.")
                .option(
                        "notation",
                        "NAME",
                        "Settles ambiguous values. One of: " + String.join(", ", notations) + ".",
                        notations.toArray(String[]::new))
                .option("family", "NAME", "The law to recommend, such as gamma. Default: the one with the lowest AIC.")
                .runOption(RunOption.FORMAT)
                .runOption(RunOption.REPORT);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        Path path = arguments.files().get(0);
        Map<String, String> options = new LinkedHashMap<>();
        DATA_OPTIONS.forEach(key -> arguments.get(key).ifPresent(value -> options.put(key, value)));
        DataFile file = DataFile.of(path).withOptions(options);
        Format format = arguments.keyword("format", Format.class).orElse(Format.TABLE);
        Optional<OutputFile> page = arguments.get("report").map(name -> OutputFile.of(Path.of(name), List.of(path)));
        DataColumn column = file.read();
        String data = path.getFileName() + (column.isGaps() ? ", gaps in column " : ", column ") + column.name();
        Fits fits;
        try {
            fits = column.fits();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(data + ": " + e.getMessage(), e);
        }
        Report report = Report.of(
                        fits,
                        data,
                        arguments.get("family").map(name -> family(fits, name)).orElse(fits.best()))
                .withWarnings(column.warnings());
        terminal.print(
                switch (format) {
                    case TABLE -> report.table();
                    case JSON -> report.json();
                    case CSV -> report.csv();
                });
        report.warnings().forEach(terminal::warn);
        page.ifPresent(output -> output.write(
                report.withListing("Command", arguments.commandLine()).html()));
        return ExitCode.DONE;
    }

    private static Fit family(Fits fits, String name) {
        return fits.ranking().stream()
                .filter(fit -> fit.family().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("--family: no law named '" + name
                        + "' fits these data. "
                        + Spelling.suggest(
                                name, fits.ranking().stream().map(Fit::family).toList())));
    }
}
