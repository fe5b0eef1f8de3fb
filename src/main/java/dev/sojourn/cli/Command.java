package dev.sojourn.cli;

/** One command. To add one, implement this and list it in {@link Main}. */
interface Command {
    String name();

    /** One sentence for the help. */
    String summary();

    /** Declares the arguments and options. */
    void declare(Syntax syntax);

    /**
     * Does the work and returns the {@link Exit exit code}.
     *
     * @throws IllegalArgumentException for bad input, with a message for the user
     */
    int run(Arguments arguments, Terminal terminal);
}
