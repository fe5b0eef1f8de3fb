package dev.sojourn.cli.command;

import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;

/** One command. To add one, implement this and list it in {@code Main}. */
public interface Command {
    String name();

    /** One sentence for the help. */
    String summary();

    /** Declares the arguments and options. */
    void declare(Syntax syntax);

    /**
     * Does the work and returns the {@link ExitCode exit code}.
     *
     * @throws IllegalArgumentException for bad input, with a message for the user
     */
    int run(Arguments arguments, Terminal terminal);
}
