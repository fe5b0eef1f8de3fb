package dev.sojourn.files.internal.options;

import dev.sojourn.files.internal.options.RunOptions.Given;
import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import dev.sojourn.internal.Timekeeping;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads options, from a model file's {@code run:} block or as they are written on a command line. */
public final class RunBlock {
    private RunBlock() {}

    /** Reads the block, if the file has one. Files to write lie in the given folder. */
    public static RunOptions read(Node root, Path folder) {
        Map<RunOption, Given> given = new EnumMap<>(RunOption.class);
        Optional<Node> block = root.find("run");
        if (block.isPresent()) {
            block.get().find("set").ifPresent(set -> {
                throw set.error("'set' is for the command line", "Write the values under 'parameters'.");
            });
            Fields fields =
                    block.get().fields(OptionValue.words(RunOption.class).toArray(String[]::new));
            for (RunOption option : RunOption.values()) {
                if (fields.has(option.key())) {
                    given.put(option, written(option, fields.required(option.key()), folder));
                }
            }
        }
        return new RunOptions(given);
    }

    private static Given written(RunOption option, Node node, Path folder) {
        List<OptionValue> values = new ArrayList<>();
        for (Node item : option.isRepeatable() ? node.oneOrMore() : List.of(node)) {
            values.add(new WrittenValue(item, folder));
        }
        if (values.isEmpty()) {
            throw node.error("the list is empty", "Add a value, or remove '" + option.key() + "'.");
        }
        return new Given(values, node::locate);
    }

    /** Reads options by their keys. */
    public static RunOptions typed(Map<String, List<String>> options, Timekeeping time) {
        List<String> keys = OptionValue.words(RunOption.class);
        Map<RunOption, Given> given = new EnumMap<>(RunOption.class);
        options.forEach((key, texts) -> {
            if (!keys.contains(key)) {
                throw new IllegalArgumentException("there is no option '" + key + "'. " + Spelling.suggest(key, keys));
            }
            RunOption option = new TypedValue(key).keyword(RunOption.class);
            Checks.require(
                    texts.size() == 1 || (option.isRepeatable() && !texts.isEmpty()), "--" + key + " takes one value");
            given.put(
                    option,
                    new Given(
                            texts.stream()
                                    .<OptionValue>map(text -> new TypedValue(text, time))
                                    .toList(),
                            e -> new IllegalArgumentException("--" + key + ": " + e.getMessage(), e)));
        });
        return new RunOptions(given);
    }
}
