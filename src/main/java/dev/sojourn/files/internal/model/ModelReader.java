package dev.sojourn.files.internal.model;

import dev.sojourn.engine.Model;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.TimeWords;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.internal.Timekeeping;
import java.time.LocalTime;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Reads the keys that every model file has, and hands the rest to the reader for its kind. */
public final class ModelReader {
    private static final String[] COMMON_KEYS = {"format", "kind", "name", "parameters", "run", "unit", "opens"};

    private ModelReader() {}

    /** The complaint about a table that was given as a model. */
    public static InputError isData(String file) {
        return new InputError(
                file,
                "this is a table of data, and not a model",
                "Give it to 'fit', or name it as 'file' in a model file, which is YAML.");
    }

    public static Model read(Node root) {
        if (root.isScalar() && !root.isEmpty() && root.text().matches("(?s)[^ ]*[,;\\t|].*\\d.*")) {
            throw isData(root.document().name());
        }
        root.find("format").ifPresent(format -> {
            if (format.number() != 1) {
                throw format.error("this version reads format 1 only", "Use a newer version of Sojourn.");
            }
        });
        String name = root.find("name")
                .map(Node::text)
                .orElseGet(() -> stem(root.document().name()));
        root.document().time(timekeeping(root));
        Node kind = root.find("kind")
                .orElseThrow(() -> root.error("'kind' is missing", "Add 'kind: queueing', or loss, chain or walk."));
        return root.build(() -> switch (kind.keyword("queueing", "loss", "chain", "walk")) {
            case "queueing" -> QueueingReader.read(root, name, COMMON_KEYS);
            case "loss" -> LossReader.read(root, name, COMMON_KEYS);
            case "chain" -> ChainReader.read(root, name, COMMON_KEYS);
            default -> {
                root.find("unit").ifPresent(unit -> {
                    throw unit.error("a walk counts in steps, so it has no unit of time", "Remove 'unit'.");
                });
                yield WalkReader.read(root, name, COMMON_KEYS);
            }
        });
    }

    private static Timekeeping timekeeping(Node root) {
        Timekeeping counted = root.find("unit")
                .map(unit -> Timekeeping.NONE.withUnit(unit.build(() -> TimeWords.unit(unit.resolved()))))
                .orElse(Timekeeping.NONE);
        return root.find("opens")
                .map(opens -> opens.build(() ->
                        counted.withOpens(TimeWords.timeOfDay(opens.resolved())).checked()))
                .orElse(counted);
    }

    /** Hands the file's unit and clock, if it has them, to a builder. */
    static void keepTime(Node root, Consumer<TimeUnit> unit, Consumer<LocalTime> opens) {
        Optional.ofNullable(root.document().time().unit()).ifPresent(unit);
        Optional.ofNullable(root.document().time().opens()).ifPresent(opens);
    }

    /** The name of a file without its folder and extension, which is the name of a model that gives none. */
    public static String stem(String file) {
        String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }
}
