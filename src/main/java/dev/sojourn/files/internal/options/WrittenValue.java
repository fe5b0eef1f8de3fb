package dev.sojourn.files.internal.options;

import dev.sojourn.files.internal.yaml.Node;
import java.io.File;
import java.nio.file.Path;
import java.util.Locale;

/** The value of an option as it is written in a model file, which lies in the folder. */
public record WrittenValue(Node node, Path folder) implements OptionValue {
    @Override
    public String text() {
        return node.resolved();
    }

    @Override
    public boolean isComputed() {
        return node.isComputed();
    }

    @Override
    public double number() {
        return node.number();
    }

    @Override
    public double instant() {
        return node.instant();
    }

    @Override
    public long whole() {
        return node.whole();
    }

    @Override
    public boolean is(String keyword) {
        return node.is(keyword);
    }

    /** A model file may come from anyone, so it cannot have any file that it likes replaced. */
    @Override
    public Path output(String extension) {
        Path name = Path.of(text().replace('\\', File.separatorChar)).normalize();
        if (name.getRoot() != null
                || name.startsWith("..")
                || !text().toLowerCase(Locale.ROOT).endsWith(extension)) {
            throw node.error(
                    "a model file can only name a " + extension + " file within its own folder",
                    "Give any other path on the command line.");
        }
        return folder.resolve(name);
    }
}
