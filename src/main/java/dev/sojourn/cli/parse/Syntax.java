package dev.sojourn.cli.parse;

import dev.sojourn.files.internal.options.RunOption;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declares what a command takes. It drives picocli without annotations, whose scanning would slow every start. */
public final class Syntax {
    private final CommandSpec spec;

    public Syntax(String name, String summary) {
        spec = CommandSpec.create().name(name);
        spec.usageMessage()
                .description(summary)
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(100)
                .longOptionsMaxWidth(32);
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Shows this help.")
                .build());
    }

    public CommandSpec spec() {
        return spec;
    }

    /** Declares the positional arguments: files, as many as an arity such as "1" or "2..*" says. */
    public Syntax files(String label, String arity, String help) {
        return positional(PositionalParamSpec.builder().auxiliaryTypes(Path.class), label, arity, help);
    }

    /** Declares positional arguments that are not files. */
    public Syntax words(String label, String arity, String help) {
        return positional(PositionalParamSpec.builder().auxiliaryTypes(String.class), label, arity, help);
    }

    private Syntax positional(PositionalParamSpec.Builder builder, String label, String arity, String help) {
        spec.addPositional(builder.type(List.class)
                .index(arity.endsWith("1") ? "0" : "0..*")
                .arity(arity)
                .required(!arity.startsWith("0"))
                .paramLabel(label)
                .description(escape(help))
                .build());
        return this;
    }

    /** Declares an option without a value. Names go without their hyphens. */
    public Syntax flag(String name, String help) {
        return add(OptionSpec.builder("--" + name).type(boolean.class), help);
    }

    /** Declares an option with one value. The choices are for shell completion. */
    public Syntax option(String name, String label, String help, String... choices) {
        OptionSpec.Builder option = OptionSpec.builder("--" + name)
                .paramLabel(label)
                .type(label.startsWith("FILE") ? Path.class : String.class);
        return add(choices.length == 0 ? option : option.completionCandidates(List.of(choices)), help);
    }

    /** Declares an option that may be given any number of times. */
    public Syntax repeatable(String name, String label, String help) {
        return add(
                OptionSpec.builder("--" + name)
                        .paramLabel(label)
                        .type(List.class)
                        .auxiliaryTypes(String.class),
                help);
    }

    /** Declares {@code --set} and the options of an experiment, but for those that the command has no use for. One that writes no trace writes nothing else about a path either. */
    public Syntax runOptions(RunOption... except) {
        for (RunOption option : RunOption.values()) {
            if (!List.of(except)
                    .contains(
                            option == RunOption.TRACE_EVENTS || option == RunOption.SEGMENTS
                                    ? RunOption.TRACE
                                    : option)) {
                runOption(option);
            }
        }
        return parameters();
    }

    public Syntax runOption(RunOption option) {
        return key(option.key(), option.label(), option.isRepeatable(), option.help(), option.choices());
    }

    /** Declares an option that is also a key of a model file. One without a label is a flag. */
    public Syntax key(String name, String label, boolean repeatable, String help, List<String> choices) {
        return label.isEmpty()
                ? flag(name, help)
                : repeatable
                        ? repeatable(name, label, help)
                        : option(name, label, help, choices.toArray(String[]::new));
    }

    /** Declares {@code --set}. */
    public Syntax parameters() {
        return repeatable("set", "NAME=VALUE", "Gives one of the model's parameters another value. Repeatable.");
    }

    private Syntax add(OptionSpec.Builder option, String help) {
        spec.addOption(option.description(escape(help)).build());
        return this;
    }

    /** Picocli takes a description for a format. */
    private static String escape(String help) {
        return help.replace("%", "%%");
    }
}
