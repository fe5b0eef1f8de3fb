package dev.sojourn;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The packages form rows, and each imports only from the rows below it. */
class ArchitectureTest {
    private static final List<List<String>> ROWS = List.of(
            List.of("cli"),
            List.of("files", "report"),
            List.of("experiment", "queueing", "loss"),
            List.of("markov", "walk"),
            List.of("estimators"),
            List.of("engine"),
            List.of("stats"),
            List.of("random"),
            List.of("internal"));

    private static final int MOST_CLASSES = 25;

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("dev.sojourn");

    @Test
    void packagesImportOnlyDownward() {
        List<String> notBelow = new ArrayList<>();
        for (List<String> row : ROWS) {
            notBelow.addAll(row);
            for (String name : row) {
                String[] barred = notBelow.stream()
                        .filter(other -> !other.equals(name))
                        .map(other -> "dev.sojourn." + other + "..")
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage("dev.sojourn." + name + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(barred)
                        .check(MAIN);
            }
        }
        SlicesRuleDefinition.slices()
                .matching("dev.sojourn.(*)..")
                .should()
                .beFreeOfCycles()
                .check(MAIN);
    }

    @Test
    void everyPackageHasARow() {
        for (JavaClass type : MAIN) {
            String name = type.getPackageName().replaceFirst("^dev\\.sojourn\\.([a-z]+).*", "$1");
            assertTrue(ROWS.stream().anyMatch(row -> row.contains(name)), type.getName());
        }
    }

    @Test
    void offeredSignaturesNameNoInternalType() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : MAIN) {
            if (isOffered(type)) {
                type.getMembers().stream()
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                                && !member.getModifiers().contains(JavaModifier.SYNTHETIC))
                        .filter(member ->
                                member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                        .forEach(member -> leaks.add(member.getFullName()));
            }
        }
        assertEquals(List.of(), leaks);
    }

    @Test
    void noTwoTopLevelClassesShareAName() throws IOException {
        assertEquals(Map.of(), groupsLargerThan(1, Path::getFileName, "src"));
    }

    @Test
    void everyPackageCanBeTakenInAtAGlance() throws IOException {
        assertEquals(Map.of(), groupsLargerThan(MOST_CLASSES, Path::getParent, "src/main"));
    }

    private static Map<Path, List<Path>> groupsLargerThan(int most, Function<Path, Path> key, String folder)
            throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            Map<Path, List<Path>> groups = files.filter(
                            file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
                    .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
            groups.values().removeIf(group -> group.size() <= most);
            return groups;
        }
    }

    /** The command line, and every package at or below one named {@code internal}. */
    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("dev\\.sojourn\\.(cli|.*\\.internal)(\\..*)?");
    }

    private static boolean isOffered(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !isInternal(type)
                && type.getEnclosingClass().map(ArchitectureTest::isOffered).orElse(true);
    }
}
