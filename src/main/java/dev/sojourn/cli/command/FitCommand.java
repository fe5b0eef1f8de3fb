package dev.sojourn.cli.command;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.OutputFile;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;
import dev.sojourn.files.internal.options.DataOption;
import dev.sojourn.files.internal.options.RunOption;
import dev.sojourn.files.internal.options.RunOption.Format;
import dev.sojourn.files.internal.options.TypedValue;
import dev.sojourn.files.internal.table.ArrivalRates;
import dev.sojourn.files.internal.table.Durations;
import dev.sojourn.files.internal.table.TableSpec;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.random.Fit;
import dev.sojourn.random.Fits;
import dev.sojourn.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code fit}: fits laws to a table's durations, or counts its arrivals into a rate. */
public final class FitCommand implements Command {
    @Override
    public String name() {
        return "fit";
    }

    @Override
    public String summary() {
        return "Fits laws to the durations in a table, or a rate to its arrivals.";
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.files("DATA", "1", "The data: a CSV file or an .xlsx workbook.");
        for (DataOption option : DataOption.values()) {
            syntax.key(option.key(), option.label(), option.isRepeatable(), option.help(), option.choices());
        }
        syntax.option("step", "T", "Gives a rate, with the arrivals counted in steps of this length.")
                .option("period", "T", "The time after which the rate repeats.")
                .option(
                        "family",
                        "NAME",
                        "The law to recommend, such as gamma. Default: the lowest AIC among those that keep the mean.")
                .runOption(RunOption.FORMAT)
                .runOption(RunOption.REPORT);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        Path path = arguments.files().get(0);
        Checks.require(
                !path.toString().matches("(?i).*\\.(ya?ml|jsim[gw])"),
                path + " is a model, and fit takes a table of data. To see what a model reads, run check.");
        TableSpec spec = new TableSpec(path);
        Stream.of(DataOption.values()).forEach(option -> option.type(spec, arguments.all(option.key())));
        Format format = arguments.keyword("format", Format.class).orElse(Format.TABLE);
        Optional<OutputFile> page = arguments.get("report").map(name -> OutputFile.of(Path.of(name), List.of(path))
                .asPage(terminal::warn));
        boolean isRate = Stream.of("counts", "rates", "step", "period")
                .anyMatch(key -> arguments.get(key).isPresent());
        Report report = isRate ? rate(spec, arguments, terminal) : laws(spec, arguments, terminal);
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

    private static Report laws(TableSpec spec, Arguments arguments, Terminal terminal) {
        Checks.require(spec.time.opens() == null, "--opens is for a rate. Give --step too, or remove it.");
        Durations column = Durations.read(spec);
        column.warnings().forEach(terminal::warn);
        String data = spec.file.getFileName() + (column.gaps ? ", gaps in column " : ", column ") + column.name();
        Fits fits;
        try {
            fits = column.fits();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(data + ": " + e.getMessage(), e);
        }
        Fit chosen = arguments.get("family").map(name -> family(fits, name)).orElse(fits.recommended());
        return in(column.time(), Report.of(fits, data, chosen))
                .withWarnings(column.warnings())
                .withReadings(List.of(column.summary()));
    }

    private static Report rate(TableSpec spec, Arguments arguments, Terminal terminal) {
        Checks.require(arguments.get("family").isEmpty(), "--family is for a law, and not for a rate. Remove it.");
        ArrivalRates rates = ArrivalRates.read(
                spec,
                length("period", arguments, spec).orElse(Double.POSITIVE_INFINITY),
                length("step", arguments, spec).orElse(Double.NaN));
        rates.warnings().forEach(terminal::warn);
        return in(rates.time(), Report.of(rates.steps(), rates.summary())).withWarnings(rates.warnings());
    }

    private static Optional<Double> length(String key, Arguments arguments, TableSpec spec) {
        try {
            return arguments.get(key).map(text -> Checks.positive(key, new TypedValue(text, spec.time).number()));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--" + key + ": " + e.getMessage(), e);
        }
    }

    private static Report in(Timekeeping time, Report report) {
        Report counted = time.unit() == null ? report : report.withUnit(time.unit());
        return time.opens() == null ? counted : counted.withOpening(time.opens());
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
