package dev.sojourn.files.internal.options;

import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.GradientMethod;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.expression.ExpressionParser;
import dev.sojourn.random.Generator;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The options of an experiment. Each is both a key of a model file's {@code run:} block and an option of the commands.
 * To add one, add a constant and its case in {@link #apply}.
 */
public enum RunOption {
    SEED("N", "The seed. Default: 1."),
    SEEDS("A..B", "Repeats the experiment for each seed from A to B."),
    WATCH("MEASURE", "A measure that must reach the precision. Repeatable. Default: the model's headline ones."),
    PRECISION("SHARE", "The relative half-width to reach. Default: 0.01."),
    ABSOLUTE_PRECISION("X", "The half-width to reach. With --precision too, either is enough."),
    CONFIDENCE("LEVEL", "The confidence level. Default: 0.95."),
    EVENTS("N", "Runs this many events, warm-up included."),
    TIME("T", "Measures this much simulated time."),
    REPLICATIONS("N", "Runs this many independent replications."),
    BUDGET("DURATION", "A wall-clock limit, such as 30s or 5m. A run to a precision has a default of 60s."),
    WARMUP("auto|T", "The simulated time to discard."),
    HORIZON("T|none", "Makes it a terminating run from 0 to T, replicated."),
    DRAIN("", "With a horizon, stops the arrivals there and goes on until everybody has left."),
    CURVE("N|none", "With a horizon, also estimates each measure over N slices of time."),
    ANALYSIS("NAME", "How the path is cut into segments."),
    DISCRETE_TIME("MODE", "Whether a Markov model runs as a chain."),
    ESTIMATOR("NAME", "auto, all (side by side), natural, or a method such as combination or splitting."),
    PILOT_WEIGHTS("", "Takes the weights of combinations from a separate pilot run."),
    ANTITHETIC("", "Runs paths in mirrored pairs."),
    GRADIENT("PARAMETER", "Adds d(M)/d(PARAMETER) for each watched measure M. Repeatable."),
    GRADIENT_METHOD("NAME", "How gradients are estimated."),
    GENERATOR("NAME", "The source of random bits."),
    THREADS("N", "Default: one for each core. The result does not depend on it."),
    CHECKPOINT("FILE", "Stores finished parts there, so that the same command resumes."),
    EXPLAIN("", "Says how the run was planned, and why each method was or was not used."),
    FORMAT("NAME", "The form of the result."),
    REPORT("FILE.html", "Also writes the result as one offline page."),
    SEGMENTS("FILE.csv", "Also writes the segments behind each watched measure."),
    TRACE("FILE.csv", "Also writes the event log of one path."),
    TRACE_EVENTS("N", "The most events in the trace. Default: one replication, or 100000 in steady state.");

    /** The forms of a result. */
    public enum Format {
        TABLE,
        JSON,
        CSV
    }

    /** The seeds from the first to the last. */
    public record Seeds(long first, long last) {
        public static Seeds of(String text) {
            String[] ends = text.split("\\.\\.", -1);
            Checks.require(ends.length <= 2, "'" + text + "' is not a range. Write one such as 1..20.");
            try {
                Seeds seeds = new Seeds(Long.parseLong(ends[0].strip()), Long.parseLong(ends[ends.length - 1].strip()));
                Checks.require(seeds.first <= seeds.last, "the first seed is above the last. Swap them.");
                return seeds;
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException(
                        "'" + text + "' is not a range of whole numbers. Write one such as 1..20.", e);
            }
        }
    }

    private static final Set<RunOption> NUMBERS =
            EnumSet.of(SEED, PRECISION, ABSOLUTE_PRECISION, CONFIDENCE, REPLICATIONS, WARMUP, HORIZON, CURVE, THREADS);

    private final String label;
    private final String help;

    RunOption(String label, String help) {
        this.label = label;
        this.help = help;
    }

    /** Checks the values, of which only a repeatable option has several, and passes them on if they concern the experiment. */
    public Experiment apply(Experiment e, List<OptionValue> values) {
        OptionValue v = values.get(0);
        return switch (this) {
            case SEED -> e.seed(v.whole());
            case SEEDS -> e.seed(Seeds.of(v.text()).first());
            case WATCH -> e.watch(values.stream().map(OptionValue::text).toArray(String[]::new));
            case PRECISION -> e.precision(v.number());
            case ABSOLUTE_PRECISION -> e.absolutePrecision(v.number());
            case CONFIDENCE -> e.confidence(v.number());
            case EVENTS -> e.events(v.whole());
            case TIME -> e.time(v.number());
            case REPLICATIONS -> e.replications(v.whole());
            case BUDGET -> e.budget(duration(v.text()));
            case WARMUP -> v.is("auto") ? e : e.warmup(v.instant());
            case HORIZON -> v.is("none") ? e : e.horizon(v.instant());
            case DRAIN -> v.flag() ? e.drain() : e;
            case CURVE -> v.is("none") ? e : e.curve(v.integer());
            case ANALYSIS -> PlugIns.withAnalysis(e, v);
            case DISCRETE_TIME -> e.discreteTime(v.keyword(DiscreteTime.class));
            case ESTIMATOR -> PlugIns.withEstimator(e, v);
            case PILOT_WEIGHTS -> v.flag() ? e.pilotWeights() : e;
            case ANTITHETIC -> v.flag() ? e.antithetic() : e;
            case GRADIENT -> after(values.stream().map(OptionValue::text).toList(), e);
            case GRADIENT_METHOD -> e.gradientMethod(v.keyword(GradientMethod.class));
            case GENERATOR -> e.generator(v.keyword(Generator.class));
            case THREADS -> e.threads(v.integer());
            case CHECKPOINT -> e.checkpoint(v.output(".checkpoint"));
            case EXPLAIN -> after(v.flag(), e);
            case FORMAT -> after(v.keyword(Format.class), e);
            case REPORT -> after(v.output(".html"), e);
            case TRACE_EVENTS -> after(Checks.positive("the number of events", (double) v.whole()), e);
            case SEGMENTS -> after(v.output(".csv"), e);
            case TRACE -> after(v.output(".csv"), e);
        };
    }

    /** For an option that the command or the model file reads itself, so that its value is only checked here. */
    private static Experiment after(Object unused, Experiment experiment) {
        return experiment;
    }

    /** The keywords that the option takes, if there is a fixed set. */
    public List<String> choices() {
        return switch (this) {
            case ANALYSIS -> PlugIns.analysisNames();
            case DISCRETE_TIME -> OptionValue.words(DiscreteTime.class);
            case GENERATOR -> OptionValue.words(Generator.class);
            case GRADIENT_METHOD -> OptionValue.words(GradientMethod.class);
            case FORMAT -> OptionValue.words(Format.class);
            default -> List.of();
        };
    }

    /** A checked value in its usual spelling. The amounts that commands read themselves are as Java writes them. */
    public String spell(OptionValue value) {
        if (isFlag()) {
            return Boolean.toString(value.flag());
        }
        if (this == EVENTS || this == TRACE_EVENTS) {
            return Long.toString(value.whole());
        }
        if (this == TIME) {
            return Double.toString(value.number());
        }
        if (NUMBERS.contains(this) && value.isComputed()) {
            return ExpressionParser.plain(value.instant());
        }
        boolean none = label.endsWith("|none") && value.is("none");
        return none ? "none" : choices().isEmpty() ? value.text() : value.keyword(choices());
    }

    public boolean isRepeatable() {
        return this == WATCH || this == GRADIENT;
    }

    public boolean isFlag() {
        return label.isEmpty();
    }

    /** Says whether the two answer the same question, so that one on the command line replaces the other in a file. */
    public boolean replaces(RunOption other) {
        return this == other || (setsLength() && other.setsLength()) || (setsSeed() && other.setsSeed());
    }

    /** Says whether the two cannot be given together. */
    public boolean excludes(RunOption other) {
        return this != other && replaces(other) && !(setsPrecision() && other.setsPrecision());
    }

    private boolean setsPrecision() {
        return this == PRECISION || this == ABSOLUTE_PRECISION;
    }

    private boolean setsLength() {
        return setsPrecision() || this == EVENTS || this == TIME || this == REPLICATIONS;
    }

    private boolean setsSeed() {
        return this == SEED || this == SEEDS;
    }

    /** The key in a file. On the command line, two hyphens go before it. */
    public String key() {
        return OptionValue.word(this);
    }

    /** What stands for the value in the help. */
    public String label() {
        return label;
    }

    public String help() {
        return choices().isEmpty() ? help : help + " One of: " + String.join(", ", choices()) + ".";
    }

    private static Duration duration(String written) {
        String text = written.strip().toLowerCase(Locale.ROOT);
        String amount = text.replaceFirst("\\s*(ms|s|sec|m|min|h|d)$", "");
        Checks.require(
                amount.matches("\\d*[.,]?\\d+(e\\d)?"),
                "'" + written + "' is not a duration. Write one such as 500ms, 30s, 5m or 2h.");
        double millis =
                switch (text.substring(amount.length()).strip()) {
                    case "ms" -> 1;
                    case "m", "min" -> 6e4;
                    case "h" -> 36e5;
                    case "d" -> 864e5;
                    default -> 1e3;
                };
        return Duration.ofMillis((long) Math.ceil(Double.parseDouble(amount.replace(',', '.')) * millis));
    }
}
