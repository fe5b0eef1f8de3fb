package dev.sojourn.files.internal;

import dev.sojourn.files.internal.jmt.JmtConverter;
import dev.sojourn.files.internal.text.TextFile;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.files.internal.yaml.Document;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The text of a model file, the name that it has in messages, and the warnings from reading it. A JMT model is converted. */
public record ModelText(String name, Path folder, String text, List<String> warnings) {
    public static ModelText read(Path file) {
        Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        List<String> warnings = new ArrayList<>();
        return JmtConverter.isNamedSo(file) && Files.isRegularFile(file)
                ? converted(file.toString(), folder, JmtConverter.read(file, folder))
                : of(file.toString(), folder, TextFile.read(file, warnings::add), warnings);
    }

    public static ModelText of(String name, Path folder, String text, List<String> warnings) {
        return UserText.strip(text).matches("(?s)<[^<].*")
                ? converted(name, folder, JmtConverter.parse(text, name, folder))
                : new ModelText(name, folder, text, warnings);
    }

    private static ModelText converted(String name, Path folder, JmtConverter.Conversion conversion) {
        return new ModelText(name + " (converted)", folder, conversion.text(), conversion.warnings());
    }

    /** Parses the text, with other values for some of its parameters. */
    public Document parse(Map<String, String> overrides) {
        return Document.of(name, folder, text, overrides);
    }
}
