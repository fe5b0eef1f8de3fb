package dev.sojourn.cli;

import dev.sojourn.cli.command.CheckCommand;
import dev.sojourn.cli.command.Command;
import dev.sojourn.cli.command.CompareCommand;
import dev.sojourn.cli.command.CompletionCommand;
import dev.sojourn.cli.command.ConvertCommand;
import dev.sojourn.cli.command.ExamplesCommand;
import dev.sojourn.cli.command.FitCommand;
import dev.sojourn.cli.command.PlanCommand;
import dev.sojourn.cli.command.RunCommand;
import dev.sojourn.cli.command.SizeCommand;
import dev.sojourn.cli.command.SweepCommand;
import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.Terminal;
import dev.sojourn.cli.parse.Arguments;
import dev.sojourn.cli.parse.Syntax;
import dev.sojourn.cli.reproduce.ReproduceCommand;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.RunFailure;
import dev.sojourn.internal.Spelling;
import dev.sojourn.report.internal.Version;
import dev.sojourn.report.internal.text.TextTable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** The {@code sojourn} command. */
public final class Main {
    /** How long Ctrl-C waits for the result so far. */
    private static final int GRACE_SECONDS = 20;

    private Main() {}

    /** The commands, in the order of the help. */
    static List<Command> commands() {
        List<Command> commands = new ArrayList<>();
        commands.add(new RunCommand());
        commands.add(new CompareCommand());
        commands.add(new SweepCommand());
        commands.add(new SizeCommand());
        commands.add(new PlanCommand());
        commands.add(new CheckCommand());
        commands.add(new FitCommand());
        commands.add(new ConvertCommand());
        commands.add(new ExamplesCommand());
        commands.add(new ReproduceCommand());
        commands.add(new CompletionCommand(Main::everything));
        return commands;
    }

    /** Runs a command and ends the JVM with its exit code. */
    public static void main(String[] args) {
        System.exit(execute(args, UnaryOperator.identity()));
    }

    /** Runs a command on the process's own streams, with each experiment changed by {@code placing}. */
    static int execute(String[] args, UnaryOperator<Experiment> placing) {
        Terminal terminal = new Terminal(utf8(FileDescriptor.out), utf8(FileDescriptor.err), onTerminal());
        terminal.place(placing);
        CountDownLatch finished = new CountDownLatch(1);
        // A signal runs this hook, and the JVM then ends with the signal's own code, which for Ctrl-C is 130.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> await(terminal, finished)));
        try {
            return run(List.of(args), terminal);
        } finally {
            finished.countDown();
        }
    }

    private static void await(Terminal terminal, CountDownLatch finished) {
        try {
            if (terminal.interrupt() && !finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
                terminal.say("error: the run did not stop in time, so there is no result.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static Writer utf8(FileDescriptor stream) {
        return new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8);
    }

    /** Java cannot ask whether standard error is a terminal, so the launcher says so. */
    private static boolean onTerminal() {
        return Boolean.getBoolean("sojourn.progress");
    }

    /** Runs a command and returns its exit code. Whatever goes wrong becomes a message. */
    public static int run(List<String> args, Terminal terminal) {
        try {
            return dispatch(args, terminal);
        } catch (IllegalArgumentException e) {
            return fail(terminal, String.valueOf(e.getMessage()), e, ExitCode.BAD_INPUT);
        } catch (UncheckedIOException | RunFailure e) {
            return fail(terminal, String.valueOf(e.getMessage()), e, ExitCode.FAILED);
        } catch (OutOfMemoryError e) {
            return fail(terminal, "out of memory. Give Java more, as with JAVA_OPTS=-Xmx4g.", e, ExitCode.FAILED);
        } catch (RuntimeException | StackOverflowError e) {
            String message = "a fault in Sojourn: " + e + ". JAVA_OPTS=-Dsojourn.debug=true shows where.";
            return fail(terminal, message, e, ExitCode.FAILED);
        } finally {
            terminal.clearProgress();
        }
    }

    private static int fail(Terminal terminal, String message, Throwable cause, int exit) {
        terminal.say("error: " + message + (message.endsWith(".") || message.endsWith("?") ? "" : "."));
        if (Boolean.getBoolean("sojourn.debug")) {
            StringWriter trace = new StringWriter();
            cause.printStackTrace(new PrintWriter(trace));
            trace.toString().lines().forEach(terminal::say);
        }
        return exit;
    }

    private static int dispatch(List<String> args, Terminal terminal) {
        if (args.isEmpty()) {
            help().lines().forEach(terminal::say);
            return ExitCode.BAD_INPUT;
        }
        String first = args.get(0);
        if (first.equals("--version") || first.equals("-V")) {
            terminal.print("Sojourn " + Version.NUMBER + "\n");
            return ExitCode.DONE;
        }
        if (List.of("help", "--help", "-h").contains(first)) {
            terminal.print(args.size() == 1 ? help() : usage(parser(command(args.get(1)))));
            return ExitCode.DONE;
        }
        Command command = command(first);
        CommandLine parser = parser(command);
        ParseResult parsed = parse(parser, args.subList(1, args.size()));
        if (parsed.isUsageHelpRequested()) {
            terminal.print(usage(parser));
            return ExitCode.DONE;
        }
        return command.run(new Arguments(parsed), terminal);
    }

    private static Command command(String name) {
        List<String> names = new ArrayList<>();
        for (Command command : commands()) {
            if (command.name().equals(name)) {
                return command;
            }
            names.add(command.name());
        }
        throw new IllegalArgumentException("there is no command '" + name + "'. "
                + (name.contains(".") ? "Did you mean 'sojourn run " + name + "'?" : Spelling.suggest(name, names)));
    }

    /** A parser with every command. To start quickly, a command is otherwise parsed by itself. */
    private static CommandLine everything() {
        CommandLine all =
                new CommandLine(new Syntax("sojourn", "").flag("version", "").spec());
        commands().forEach(command -> all.addSubcommand(command.name(), parser(command)));
        return all;
    }

    private static CommandLine parser(Command command) {
        // Picocli would otherwise load java.sql and java.time to offer conversions that no option needs.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        Syntax syntax = new Syntax(command.name(), command.summary());
        command.declare(syntax);
        return new CommandLine(syntax.spec())
                .setExpandAtFiles(false)
                .setInterpolateVariables(false)
                .setOverwrittenOptionsAllowed(true);
    }

    private static ParseResult parse(CommandLine parser, List<String> args) {
        String hint = "See 'sojourn " + parser.getCommandName() + " --help'.";
        try {
            return parser.parseArgs(args.toArray(String[]::new));
        } catch (CommandLine.UnmatchedArgumentException e) {
            String word =
                    e.getUnmatched().isEmpty() ? "" : e.getUnmatched().get(0).replaceFirst("=.*", "");
            String nearest =
                    Spelling.suggest(word, parser.getCommandSpec().optionsMap().keySet());
            throw new IllegalArgumentException(
                    word.startsWith("-")
                            ? parser.getCommandName() + " has no option " + word + ". "
                                    + (nearest.endsWith("?") ? nearest : hint)
                            : "'" + word + "' is one argument too many. " + hint,
                    e);
        } catch (CommandLine.ParameterException e) {
            throw new IllegalArgumentException(e.getMessage() + ". " + hint, e);
        }
    }

    private static String usage(CommandLine parser) {
        parser.getCommandSpec().name("sojourn " + parser.getCommandName());
        return parser.setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    private static String help() {
        TextTable table = new TextTable("Command", "Does");
        commands().forEach(command -> table.row(command.name(), command.summary()));
        return "Sojourn simulates queueing and loss networks.\n\nUsage: sojourn COMMAND [ARGUMENTS] [OPTIONS]\n\n"
                + table
                + "\n'sojourn COMMAND --help' lists a command's options, and 'sojourn --version' gives the version.\n";
    }
}
