package dev.sojourn.cli.command;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;
import dev.sojourn.files.ModelFile;

/** {@code convert}: prints a JMT model as a model file. */
public final class ConvertCommand implements Command {
    @Override
    public String name() {
        return "convert";
    }

    @Override
    public String summary() {
        return "Prints a JMT model as a model file.";
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.files("FILE", "1", "A .jsimg or .jsimw file.");
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        ModelFile file = ModelFile.read(arguments.files().get(0));
        file.warnings().forEach(terminal::warn);
        terminal.print(file.text());
        return ExitCode.DONE;
    }
}
