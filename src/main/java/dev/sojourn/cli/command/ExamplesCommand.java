package dev.sojourn.cli.command;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;
import dev.sojourn.internal.Spelling;
import dev.sojourn.report.internal.text.TextTable;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code examples}: the files of {@code models/}, which the build puts into the jar. */
public final class ExamplesCommand implements Command {
    private static final String FOLDER = "dev/sojourn/models/";
    private static final String MODEL = ".yaml";

    @Override
    public String name() {
        return "examples";
    }

    @Override
    public String summary() {
        return "Lists the bundled models, or prints one.";
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.words("NAME", "0..1", "The model, or one of the data files, to print.");
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        try {
            List<String> files = files();
            terminal.print(
                    arguments.words().isEmpty()
                            ? list(files)
                            : read(find(arguments.words().get(0), files)));
            return ExitCode.DONE;
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("the bundled models cannot be read", e);
        }
    }

    private static String find(String name, List<String> files) {
        if (!files.contains(name) && !files.contains(name + MODEL)) {
            throw new IllegalArgumentException("there is no example '" + name + "'. "
                    + Spelling.suggest(
                            name,
                            files.stream().map(file -> file.replace(MODEL, "")).toList()));
        }
        return files.contains(name) ? name : name + MODEL;
    }

    private static String list(List<String> files) throws IOException {
        TextTable table = new TextTable("Name", "About");
        for (String file : files) {
            table.row(
                    file.replace(MODEL, ""), file.endsWith(MODEL) ? about(read(file)) : "Data for one of the models.");
        }
        return table + "\nTo start from one: sojourn examples NAME > model.yaml\n";
    }

    /** The first sentence of the comment with which a model begins. */
    private static String about(String text) {
        String comment = text.lines()
                .takeWhile(line -> line.startsWith("#"))
                .filter(line -> !line.contains("yaml-language-server"))
                .map(line -> line.substring(1).strip())
                .collect(Collectors.joining(" "));
        return comment.replaceFirst("([.?]) .*", "$1");
    }

    private static String read(String file) throws IOException {
        try (InputStream in = resource(file).openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static URL resource(String file) {
        return Objects.requireNonNull(ExamplesCommand.class.getResource("/" + FOLDER + file), FOLDER + file);
    }

    private static List<String> files() throws IOException, URISyntaxException {
        URL folder = resource("");
        if (folder.openConnection() instanceof JarURLConnection jar) {
            return jar.getJarFile().stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.startsWith(FOLDER) && !name.endsWith("/"))
                    .map(name -> name.substring(FOLDER.length()))
                    .sorted()
                    .toList();
        }
        Path root = Path.of(folder.toURI());
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(Files::isRegularFile)
                    .map(path -> root.relativize(path).toString().replace('\\', '/'))
                    .sorted()
                    .toList();
        }
    }
}
