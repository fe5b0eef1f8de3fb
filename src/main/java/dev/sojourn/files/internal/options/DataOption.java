package dev.sojourn.files.internal.options;

import dev.sojourn.files.Notation;
import dev.sojourn.files.internal.table.TableSpec;
import dev.sojourn.files.internal.text.TimeWords;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Checks;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The ways to say how a table is read. Each is a key in a model file, and an option of {@code fit}. */
public enum DataOption {
    // The unit comes first, as other values may be durations.
    UNIT("UNIT", "The model's unit of time, to which durations and timestamps are converted."),
    OPENS("HH:MM", "The time of day at time 0 of a rate."),
    SHEET("NAME", "The sheet of a workbook. Default: the first."),
    COLUMN("NAME", "A heading, a position from 1, or DATE,TIME for two. Default: the only column of values."),
    UNTIL("NAME", "The column in which each duration or interval ends."),
    WHERE("NAME=VALUE", "Keeps only the rows with this value in that column. Repeatable."),
    CENSORED("NAME=VALUE", "Says that the true duration is longer in the rows with this value. Repeatable."),
    SCALE("X", "Multiplies every value; 1/60 turns numbers of seconds into minutes."),
    INSTANTS("", "Takes the values as times of arrival, and fits the gaps between them. With =false, as durations."),
    NOTATION("NAME", "Settles ambiguous values. Repeatable."),
    COUNTS("NAME", "The column with the arrivals of each interval, whose start is in --column. Gives a rate."),
    RATES("NAME", "The same for a column of arrival rates."),
    PER("T", "The time that those rates are for. Default: one unit."),
    EMPTY_PERIODS("NAME", "Whether periods without arrivals lower a rate.");

    private final String label;
    private final String help;

    DataOption(String label, String help) {
        this.label = label;
        this.help = help;
    }

    /** Sets the option. A condition is given as the heading, followed by its values. */
    public void apply(TableSpec spec, List<OptionValue> values) {
        Checks.require(!values.isEmpty(), "the list is empty. Add a value, or remove '" + key() + "'.");
        Checks.require(values.size() == 1 || isRepeatable(), "this takes one value");
        OptionValue value = values.get(0);
        List<String> texts = values.stream().map(OptionValue::text).toList();
        switch (this) {
            case UNIT -> spec.unit(TimeWords.unit(value.text()));
            case OPENS -> spec.time = spec.time.withOpens(TimeWords.timeOfDay(value.text()));
            case SHEET -> spec.sheet = value.text();
            case COLUMN -> spec.column = TableSpec.columns(texts);
            case UNTIL -> spec.until = TableSpec.columns(texts);
            case WHERE -> spec.where = TableSpec.and(spec.where, value.text(), texts.subList(1, texts.size()));
            case CENSORED -> spec.censored = TableSpec.and(spec.censored, value.text(), texts.subList(1, texts.size()));
            case SCALE -> spec.scale = Checks.positive("scale", value.number());
            case INSTANTS -> spec.instants = value.flag();
            case NOTATION -> values.forEach(each -> spec.notation(each.keyword(Notation.class)));
            case COUNTS -> spec.counts = value.text();
            case RATES -> spec.rates = value.text();
            case PER -> spec.per = Checks.positive("per", value.number());
            case EMPTY_PERIODS -> spec.emptyPeriods = value.keyword(TableSpec.EmptyPeriods.class);
        }
    }

    /** Sets options by their keys, with one value each as it would be typed. */
    public static void typed(Map<String, String> options, TableSpec spec) {
        List<String> keys = OptionValue.words(DataOption.class);
        options.keySet()
                .forEach(key -> Checks.require(keys.contains(key), "--" + key + ": a data file has no such option"));
        for (DataOption option : values()) {
            option.type(spec, Stream.ofNullable(options.get(option.key())).toList());
        }
    }

    /** Sets the option from all that was typed for it, which may be nothing. */
    public void type(TableSpec spec, List<String> typed) {
        try {
            Stream<List<String>> settings = isCondition()
                    ? typed.stream().map(DataOption::sides)
                    : Stream.of(typed).filter(all -> !all.isEmpty());
            settings.forEach(texts -> apply(
                    spec,
                    texts.stream()
                            .<OptionValue>map(text -> new TypedValue(text, spec.time))
                            .toList()));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--" + key() + ": " + e.getMessage(), e);
        }
    }

    private static List<String> sides(String condition) {
        Checks.require(
                condition.indexOf('=') > 0,
                UserText.quote(condition) + " is not NAME=VALUE. Write it as in type=sales.");
        return List.of(condition.split("=", 2));
    }

    public boolean isCondition() {
        return this == WHERE || this == CENSORED;
    }

    public boolean isRepeatable() {
        return isCondition() || this == COLUMN || this == UNTIL || this == NOTATION;
    }

    /** The keywords that the option takes, if there is a fixed set. */
    public List<String> choices() {
        return switch (this) {
            case UNIT -> List.of("milliseconds", "seconds", "minutes", "hours", "days");
            case NOTATION -> OptionValue.words(Notation.class);
            case EMPTY_PERIODS -> OptionValue.words(TableSpec.EmptyPeriods.class);
            default -> List.of();
        };
    }

    /** The key in a file. On the command line, two hyphens go before it. */
    public String key() {
        return OptionValue.word(this);
    }

    /** What stands for the value in the help, or nothing for a flag. */
    public String label() {
        return label;
    }

    public String help() {
        return choices().isEmpty() ? help : help + " One of: " + String.join(", ", choices()) + ".";
    }
}
