package dev.sojourn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.files.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each page of the manual as a reader would, in a folder of its own: saves each YAML block whose first line is a
 * comment with a file's name, runs the commands of each {@code sh} block, and runs the page's Java blocks as one program.
 * Maven's commands, and code that needs Spark, are left to {@code .ci/run}.
 */
class ManualIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```");
    private static final Pattern SAVED = Pattern.compile("# (\\S+\\.yaml)\\n");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
    private static final Path ROOT = Path.of("").toAbsolutePath();
    private static final List<String> LINKED = List.of("sojourn", "models", "examples", "docs", "target/sojourn.jar");
    private static final String IMPORTS = Stream.of(
                            "engine",
                            "estimators",
                            "experiment",
                            "files",
                            "loss",
                            "markov",
                            "queueing",
                            "random",
                            "report",
                            "walk")
                    .map(name -> "import dev.sojourn." + name + ".*;\n")
                    .collect(Collectors.joining())
            + """
            import static dev.sojourn.random.Param.*;
            import dev.sojourn.engine.Observer;
            import java.nio.file.*;
            import java.time.Duration;
            import java.util.*;
            import java.util.function.*;
            """;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        for (Matcher link = LINK.matcher(BLOCK.matcher(Files.readString(page)).replaceAll("")); link.find(); ) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertTrue(Files.exists(target), page + " links to " + target);
            if (link.group(2) != null) {
                List<String> anchors = Files.readAllLines(target).stream()
                        .filter(line -> line.startsWith("#"))
                        .map(line -> line.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .strip()
                                .replace(' ', '-'))
                        .toList();
                assertTrue(anchors.contains(link.group(2)), page + " links to " + link.group());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    @Execution(ExecutionMode.CONCURRENT)
    void commandsAndSnippetsRun(Path page, @TempDir Path folder) throws Exception {
        Files.createDirectory(folder.resolve("target"));
        for (String name : LINKED) {
            Files.createSymbolicLink(folder.resolve(name), ROOT.resolve(name));
        }
        follow(page, folder);
        // JUnit warns of each link that it has to remove itself.
        for (String name : LINKED) {
            Files.delete(folder.resolve(name));
        }
    }

    private static void follow(Path page, Path folder) throws Exception {
        StringBuilder imports = new StringBuilder(IMPORTS);
        StringBuilder program = new StringBuilder();
        for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
            String text = block.group(2);
            Matcher saved = SAVED.matcher(text);
            if (block.group(1).equals("yaml") && saved.lookingAt()) {
                Files.writeString(folder.resolve(saved.group(1)), text);
            } else if (block.group(1).equals("yaml") && text.matches("(?s)(.*\\n)?kind:.*")) {
                ModelFile.parse(text, page.toString(), ROOT.resolve("models"))
                        .experiment()
                        .outline();
            } else if (block.group(1).equals("java") && !text.contains("SparkContext")) {
                text.lines().forEach(line -> (line.startsWith("import ") ? imports : program)
                        .append(line)
                        .append('\n'));
            } else if (block.group(1).equals("sh")) {
                for (String command : text.replace("\\\n", " ")
                        .lines()
                        .filter(line -> !line.startsWith("mvn "))
                        .toList()) {
                    run(command, folder, command.contains("# exit 3") ? 3 : command.contains("# exit 2") ? 2 : 0);
                }
            }
        }
        if (!program.isEmpty()) {
            Files.writeString(
                    folder.resolve("Page.java"),
                    imports + "class Page { public static void main(String[] args) throws Exception {\n" + program
                            + "}}");
            run("java -cp target/sojourn.jar Page.java", folder, 0);
        }
    }

    @Test
    void everyExampleIsRunByAPage() throws IOException {
        StringBuilder manual = new StringBuilder();
        for (Path page : pages()) {
            manual.append(Files.readString(page));
        }
        try (Stream<Path> examples = Files.list(Path.of("examples"))) {
            examples.forEach(example -> assertTrue(
                    manual.toString().contains("java -cp target/sojourn.jar " + example), example::toString));
        }
    }

    private static void run(String command, Path folder, int exit) throws Exception {
        Path log = Files.createTempFile(folder, "command", ".log");
        ProcessBuilder builder = new ProcessBuilder("bash", "-o", "pipefail", "-c", command).directory(folder.toFile());
        builder.environment().merge("PATH", System.getProperty("java.home") + "/bin", (path, bin) -> bin + ":" + path);
        // These runs are so short that the optimizing compiler costs more than it saves.
        builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        Process process =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES), command + " does not end");
        } finally {
            process.destroyForcibly();
        }
        assertEquals(exit, process.exitValue(), command + "\n" + Files.readString(log));
    }
}
