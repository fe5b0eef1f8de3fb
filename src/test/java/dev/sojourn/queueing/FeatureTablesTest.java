package dev.sojourn.queueing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.analysis.Property;
import dev.sojourn.queueing.internal.analysis.StationChecks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's tables of a station's pieces are made from the code. A failure prints the table to put there. */
class FeatureTablesTest {
    private static final List<Property> SHOWN = List.of(
            Property.CONSERVING,
            Property.LITTLE,
            Property.FAIR,
            Property.REGENERATIVE,
            Property.MARKOV,
            Property.FIXED_ROOM);

    private static void assertInManual(String name, String table) throws IOException {
        List<String> found = new ArrayList<>();
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                Matcher block = Pattern.compile("(?s)<!-- " + name + " -->\n(.*?)<!-- end -->")
                        .matcher(Files.readString(page));
                block.results().forEach(result -> found.add(result.group(1)));
            }
        }
        assertEquals(List.of(table), found);
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    static String conflicts() {
        return "| Piece | Does not go with | Because |\n|---|---|---|\n"
                + StationChecks.CONFLICTS.stream()
                        .map(conflict -> row(Stream.of(
                                StationChecks.label(conflict.feature()),
                                conflict.others().stream()
                                        .map(StationChecks::label)
                                        .collect(Collectors.joining(", ")),
                                conflict.reason())))
                        .collect(Collectors.joining());
    }

    static String properties() {
        Stream<String> titles = SHOWN.stream()
                .map(property -> property.name().toLowerCase(Locale.ROOT).replace('_', ' '));
        return row(Stream.concat(Stream.of("Piece"), titles)) + "|" + "---|".repeat(SHOWN.size() + 1) + "\n"
                + Stream.of(Feature.values())
                        .filter(feature -> !feature.keeps.containsAll(SHOWN))
                        .map(feature -> row(Stream.concat(
                                Stream.of(StationChecks.label(feature)),
                                SHOWN.stream().map(property -> feature.keeps.contains(property) ? "yes" : "no"))))
                        .collect(Collectors.joining());
    }

    @Test
    void theManualListsEveryConflict() throws IOException {
        assertInManual("conflicts", conflicts());
    }

    @Test
    void theManualListsEveryPieceThatLosesAProperty() throws IOException {
        assertInManual("properties", properties());
    }
}
