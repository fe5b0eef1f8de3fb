package dev.sojourn.cli.command;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code completion}: a script for the shell, made from the commands' own declarations. */
public final class CompletionCommand implements Command {
    private final Supplier<CommandLine> everything;

    public CompletionCommand(Supplier<CommandLine> everything) {
        this.everything = everything;
    }

    @Override
    public String name() {
        return "completion";
    }

    @Override
    public String summary() {
        return "Prints a completion script for bash or zsh: source <(sojourn completion)";
    }

    @Override
    public void declare(Syntax syntax) {}

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        terminal.print(AutoComplete.bash("sojourn", everything.get()));
        return ExitCode.DONE;
    }
}
