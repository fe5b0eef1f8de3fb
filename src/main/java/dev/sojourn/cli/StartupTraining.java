package dev.sojourn.cli;

import dev.sojourn.cli.io.Terminal;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** Runs the usual commands briefly and silently, so that the launcher can archive the classes that they load. */
final class StartupTraining {
    private static final List<String> MODELS = List.of("mm1", "triangle", "call-centre", "ruin");

    private StartupTraining() {}

    /** The argument is the folder of the bundled models. */
    public static void main(String[] args) {
        Terminal silent = new Terminal(Writer.nullWriter(), Writer.nullWriter(), false);
        for (String model : MODELS) {
            String file = Path.of(args[0], model + ".yaml").toString();
            Main.run(List.of("check", file), silent);
            Main.run(List.of("run", file, "--precision", "0.2", "--budget", "1s"), silent);
            Main.run(List.of("run", file, "--events", "1e4", "--format", "json"), silent);
        }
    }
}
