package dev.sojourn.cli.parse;

import dev.sojourn.files.internal.options.OptionValue;
import dev.sojourn.files.internal.options.RunOption;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** What was typed after a command's name. Options go by their names without hyphens. */
public final class Arguments {
    private final ParseResult parsed;

    public Arguments(ParseResult parsed) {
        this.parsed = parsed;
    }

    public List<String> words() {
        List<String> words = new ArrayList<>();
        for (PositionalParamSpec positional : parsed.commandSpec().positionalParameters()) {
            words.addAll(positional.stringValues());
        }
        return words;
    }

    public List<Path> files() {
        return words().stream().map(Path::of).toList();
    }

    /** Every value of an option; a flag's is "true" or "false". */
    public List<String> all(String name) {
        OptionSpec option = parsed.matchedOption("--" + name);
        if (option == null) {
            return List.of();
        }
        Object value = option.getValue();
        return value instanceof List<?> ? option.stringValues() : List.of(String.valueOf(value));
    }

    public Optional<String> get(String name) {
        return all(name).stream().findFirst();
    }

    public <E extends Enum<E>> Optional<E> keyword(String name, Class<E> type) {
        List<String> words = OptionValue.words(type);
        return get(name).map(word -> {
            int index = words.indexOf(word.toLowerCase(Locale.ROOT));
            Checks.require(
                    index >= 0, "--" + name + ": '" + word + "' is not known here. " + Spelling.suggest(word, words));
            return type.getEnumConstants()[index];
        });
    }

    public boolean flag(String name) {
        return all(name).contains("true");
    }

    /** The values of {@code --set}. */
    public Map<String, String> parameters() {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String setting : all("set")) {
            int at = setting.indexOf('=');
            Checks.require(
                    at > 0 && !setting.substring(at + 1).isBlank(),
                    "--set: '" + setting + "' is not NAME=VALUE. Write it as in --set servers=3.");
            parameters.put(
                    setting.substring(0, at).strip(), setting.substring(at + 1).strip());
        }
        return parameters;
    }

    /** The options that override a {@code run:} block. */
    public Map<String, List<String>> runOptions() {
        Map<String, List<String>> options = new LinkedHashMap<>();
        for (RunOption option : RunOption.values()) {
            if (!all(option.key()).isEmpty()) {
                options.put(option.key(), all(option.key()));
            }
        }
        return options;
    }

    /** The whole command, as it could be typed again into a shell. */
    public String commandLine() {
        StringJoiner line =
                new StringJoiner(" ").add("sojourn").add(parsed.commandSpec().name());
        for (String word : parsed.originalArgs()) {
            line.add(word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'");
        }
        return line.toString();
    }
}
