package dev.sojourn.cli.reproduce;

import dev.sojourn.cli.command.Command;
import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.TextTable;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code reproduce}: the papers' numerical tables, recomputed by Sojourn's own estimators. */
public final class ReproduceCommand implements Command {
    private static final List<String> PAPERS = List.of("asmussen", "ensor-glynn", "iglehart-lewis", "srikant-whitt");

    @Override
    public String name() {
        return "reproduce";
    }

    @Override
    public String summary() {
        return "Recomputes the papers' tables beside the printed and the exact values.";
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.words("PAPER", "0..1", "One of " + String.join(", ", PAPERS) + ". Default: all.")
                .flag("quick", "Makes fewer and shorter runs: about a minute for all papers.")
                .option("table", "N", "Recomputes only this table of the paper.");
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        List<String> papers = arguments.words().isEmpty() ? PAPERS : arguments.words();
        Checks.require(
                PAPERS.containsAll(papers),
                "there is no paper '" + papers.get(0) + "'. " + Spelling.suggest(papers.get(0), PAPERS));
        Optional<String> only = arguments.get("table");
        Checks.require(
                only.isEmpty() || papers.size() == 1,
                "--table needs a paper. Choose from: " + String.join(", ", PAPERS));
        SeededRuns runs = new SeededRuns(arguments.flag("quick"), terminal);
        Map<TableEntry.Finding, Integer> counts = new EnumMap<>(TableEntry.Finding.class);
        try {
            for (String paper : papers) {
                tables(paper, only)
                        .forEach((table, entries) -> terminal.print(
                                paper + ", " + (table.contains(".") ? "interval (" + table + ")" : "table " + table)
                                        + "\n\n" + table(paper, entries, runs, counts) + "\n"));
            }
        } catch (CancellationException e) {
            terminal.warn("interrupted: these are the tables so far");
            return ExitCode.INTERRUPTED;
        }
        int wrong = counts.getOrDefault(TableEntry.Finding.OURS, 0);
        terminal.print(
                counts.values().stream().mapToInt(n -> n).sum() + " entries. Sojourn differs from the exact value in "
                        + wrong + ", and the paper in " + counts.getOrDefault(TableEntry.Finding.PRINTED, 0)
                        + " more (from Sojourn, where no exact value is known).\n");
        return wrong == 0 ? ExitCode.DONE : ExitCode.UNTRUSTED;
    }

    private static Map<String, List<TableEntry>> tables(String paper, Optional<String> only) {
        Map<String, List<TableEntry>> tables = TableEntry.of(paper).stream()
                .collect(Collectors.groupingBy(TableEntry::table, LinkedHashMap::new, Collectors.toList()));
        only.ifPresent(table -> {
            Checks.require(
                    tables.containsKey(table),
                    paper + " has no table '" + table + "'. Choose from: " + String.join(", ", tables.keySet()));
            tables.keySet().retainAll(Set.of(table));
        });
        return tables;
    }

    private static TextTable table(
            String paper, List<TableEntry> entries, SeededRuns runs, Map<TableEntry.Finding, Integer> counts) {
        TextTable text = new TextTable("Case", "Quantity", "Printed", "Exact", "Sojourn", "Std. error", "Finding");
        String last = "";
        for (TableEntry entry : entries) {
            SeededRuns.Figure ours =
                    switch (paper) {
                        case "srikant-whitt" -> SrikantWhittTables.figure(entry, runs);
                        case "iglehart-lewis" -> IglehartLewisTables.figure(entry, runs);
                        default -> RandomWalkTables.figure(entry, runs);
                    };
            TableEntry.Finding finding = entry.judge(ours, runs.tolerance());
            counts.merge(finding, 1, Integer::sum);
            text.row(
                    entry.setting().equals(last) ? "" : entry.setting(),
                    entry.quantity(),
                    entry.printed(),
                    entry.exact(),
                    ours.error() > 0 ? Digits.within(ours.value(), ours.error()) : Digits.significant(ours.value(), 7),
                    ours.error() > 0 ? Digits.significant(ours.error(), 2) : "",
                    Stream.of(finding.words, entry.note())
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining(": ")));
            last = entry.setting();
        }
        return text;
    }
}
