package dev.sojourn.cli.parse;

import dev.sojourn.files.ModelFile;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.internal.expression.ExpressionParser;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One {@code --vary}: a parameter and its values, as in {@code p=1,2,5}, {@code p=1..9} or {@code p=0.1..0.9:0.2}. */
public record Variation(String parameter, List<String> values, boolean isTime) {
    public static final String LABEL = "NAME=VALUES";
    public static final String HELP =
            "A parameter and its values: a list such as 1,2,5, a range such as 1..9, or one with a step such as 0.1..0.9:0.2.";

    private static final int MOST = 1_000_000;

    /** A duration in the model's unit is rounded, which must not cost a range its last value. */
    private static final MathContext ROUNDING = new MathContext(14);

    private static final Pattern TIMES = Pattern.compile("(?<p1>T)(?:\\.\\.(?<p2>T)(?::(?<p3>T))?)?"
            .replace("T", "0|\\d\\d?:\\d\\d|" + Timekeeping.DURATION.pattern()));

    /** Reads every {@code --vary}, and checks that the file has and uses each parameter. */
    public static List<Variation> all(Arguments arguments, ModelFile file) {
        List<Variation> all =
                arguments.all("vary").stream().map(text -> of(text, file)).toList();
        all.forEach(each -> check("--vary", each.parameter, arguments, file));
        return all;
    }

    /** Refuses a parameter that an option cannot change to any effect. */
    static void check(String option, String name, Arguments arguments, ModelFile file) {
        Checks.require(
                file.parameters().containsKey(name),
                option + ": the model has no parameter '" + name + "'. "
                        + Spelling.suggest(name, file.parameters().keySet()));
        Checks.require(
                file.uses(name),
                option + ": nothing in the model refers to $" + name + ", so varying it changes nothing");
        Checks.require(
                option.equals("--scenario") || !arguments.parameters().containsKey(name),
                option + ": " + name + " is also given with --set. Remove one of the two.");
    }

    private static Variation of(String text, ModelFile file) {
        int at = text.indexOf('=');
        Checks.require(
                at > 0,
                "--vary: '" + text
                        + "' is not NAME=VALUES. Write it as in --vary servers=1,2,5 or --vary servers=1..9.");
        List<String> values = new ArrayList<>();
        for (String item : text.substring(at + 1).split(",", -1)) {
            Checks.require(!item.isBlank(), "--vary: '" + text + "' has an empty value");
            Checks.require(
                    !item.strip().matches("[\\d.]+ ?[-–] ?[\\d.]+") || item.contains(".."),
                    "--vary: a range is written with two dots, as in "
                            + item.strip().replaceFirst(" ?[-–] ?", ".."));
            String plain = inUnits(item.strip(), file);
            values.addAll(plain.contains("..") ? range(plain) : List.of(plain));
        }
        String parameter = text.substring(0, at).strip();
        return new Variation(
                parameter,
                values,
                Timekeeping.DURATION.matcher(text.substring(at + 1)).find()
                        || Timekeeping.DURATION
                                .matcher(file.parameters().getOrDefault(parameter, ""))
                                .matches());
    }

    /** Writes durations and times of day, alone or in a range, as numbers of the model's unit. */
    private static String inUnits(String item, ModelFile file) {
        Matcher parts = TIMES.matcher(item);
        Checks.require(
                !parts.matches() || parts.group("p2") == null || parts.group("p3") != null || item.equals("0..0"),
                "--vary: the range '" + item + "' needs a step, as in " + item + ":10min");
        try {
            return !parts.matches()
                    ? item
                    : Stream.of(1, 2, 3)
                            .filter(i -> parts.group("p" + i) != null)
                            .map(i -> List.of("", "..", ":").get(i - 1)
                                    + ExpressionParser.plain(file.number(parts.group("p" + i))))
                            .collect(Collectors.joining());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--vary: " + e.getMessage(), e);
        }
    }

    private static List<String> range(String text) {
        String[] parts = text.split("\\.\\.|:", -1);
        Checks.require(
                text.matches("[^:]+\\.\\.[^:]+(:[^:]+)?")
                        && !text.contains("...")
                        && text.indexOf("..") == text.lastIndexOf(".."),
                "--vary: '" + text + "' is not a range. Write one such as 1..9, or 0.1..0.9:0.2 with a step.");
        BigDecimal first = number(parts[0]);
        BigDecimal last = number(parts[1]);
        BigDecimal step = parts.length > 2 ? number(parts[2]) : BigDecimal.ONE;
        Checks.require(
                parts.length > 2 || (isWhole(first) && isWhole(last)),
                "--vary: the range '" + text + "' has a fraction, so it needs a step, as in " + text + ":0.1");
        Checks.require(
                step.signum() > 0 && first.compareTo(last) <= 0,
                "--vary: the range '" + text + "' must rise, by a step above 0");
        BigDecimal steps = last.subtract(first)
                .divide(step, MathContext.DECIMAL128)
                .round(ROUNDING)
                .setScale(0, RoundingMode.FLOOR);
        Checks.require(
                steps.compareTo(BigDecimal.valueOf(MOST)) < 0,
                "--vary: the range '" + text + "' has more than " + MOST + " values. Give a larger step.");
        return IntStream.rangeClosed(0, steps.intValue())
                .mapToObj(i -> first.add(step.multiply(BigDecimal.valueOf(i)))
                        .round(
                                step.precision() > ROUNDING.getPrecision()
                                                || first.precision() > ROUNDING.getPrecision()
                                        ? ROUNDING
                                        : MathContext.UNLIMITED)
                        .stripTrailingZeros()
                        .toPlainString())
                .toList();
    }

    private static boolean isWhole(BigDecimal number) {
        return number.stripTrailingZeros().scale() <= 0;
    }

    private static BigDecimal number(String text) {
        Checks.require(isNumber(text.strip()), "--vary: '" + text + "' is not a number");
        return BigDecimal.valueOf(Double.parseDouble(text));
    }

    /** Says whether the text is a finite number in decimal notation. */
    public static boolean isNumber(String text) {
        return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") && Double.isFinite(Double.parseDouble(text));
    }

    /** The parameters that are durations. */
    public static List<String> durations(List<Variation> variations) {
        return variations.stream()
                .filter(Variation::isTime)
                .map(Variation::parameter)
                .toList();
    }

    public double[] numbers() {
        return values.stream().mapToDouble(value -> number(value).doubleValue()).toArray();
    }
}
