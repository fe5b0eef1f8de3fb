package dev.sojourn.internal;

import java.io.Serializable;
import java.time.LocalTime;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model's unit of time and the time of day at its time 0, as far as it has given them; and the way between its times
 * and those that people write.
 */
public record Timekeeping(@Nullable TimeUnit unit, @Nullable LocalTime opens) implements Serializable {
    public static final Timekeeping NONE = new Timekeeping(null, null);

    /** In seconds. */
    public static final double DAY = 86_400;

    private static final String WORD =
            "((?i:milliseconds?|ms|seconds?|secs?|s|minutes?|mins?|hours?|hrs?|h|days?|d|weeks?|w)|m)(?![\\p{L}_])";
    private static final Pattern AMOUNT = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) ?" + WORD);

    /** The name of a unit. */
    public static final Pattern UNIT = Pattern.compile(WORD);

    /** As in {@code 20s} or {@code 1h 30min}. */
    public static final Pattern DURATION = Pattern.compile(AMOUNT.pattern() + "(?: ?" + AMOUNT.pattern() + "){0,5}");

    /** As in {@code 09:30} or {@code 5:15 pm}. */
    public static final Pattern CLOCK =
            Pattern.compile("(\\d\\d?):([0-5]\\d)(?::([0-5]\\d))?(?: ?([aApP])[mM])?(?![\\w:])");

    public Timekeeping withUnit(TimeUnit next) {
        return new Timekeeping(next, opens);
    }

    public Timekeeping withOpens(LocalTime next) {
        return new Timekeeping(unit, next);
    }

    /** Returns this, unless it has a clock but no unit. */
    public Timekeeping checked() {
        Checks.require(
                opens == null || unit != null, "a time of opening needs the model's unit of time. Give a unit too.");
        return this;
    }

    /** The seconds in one unit. Without a unit, times are taken as seconds. */
    public double seconds() {
        return unit == null ? 1 : (double) unit.toNanos(1) / 1e9;
    }

    /** The seconds from midnight to time 0. */
    public double opening() {
        return opens == null ? 0 : (double) opens.toNanoOfDay() / 1e9;
    }

    /** The seconds in what matches {@link #UNIT}. */
    public static double secondsIn(String word) {
        String name = word.toLowerCase(Locale.ROOT);
        return switch (name.charAt(0)) {
            case 's' -> 1;
            case 'h' -> 3600;
            case 'd' -> DAY;
            case 'w' -> 7 * DAY;
            default -> name.equals("ms") || name.startsWith("milli") ? 1e-3 : 60;
        };
    }

    /** Reads what matches {@link #DURATION}. */
    public double duration(String text) {
        Checks.require(unit != null, "'" + text + "' needs the model's unit of time. Give one, as in 'unit: minutes'.");
        return AMOUNT.matcher(text)
                        .results()
                        .mapToDouble(part -> Double.parseDouble(part.group(1)) * secondsIn(part.group(2)))
                        .sum()
                / seconds();
    }

    /** Reads what matches {@link #CLOCK}, as the first time from 0 on at which the clock shows it. */
    public double instant(String text) {
        Checks.require(
                opens != null,
                "'" + text + "' is a time of day, which needs the clock at time 0. Give it, as in 'opens: \"08:00\"'.");
        double after = secondOfDay(text) - opening();
        return (after < 0 ? after + DAY : after) / seconds();
    }

    /** Reads a time of day, of which {@code 24:00} is the last. */
    public static int secondOfDay(String text) {
        Matcher m = CLOCK.matcher(text);
        String problem =
                "'" + text + "' is not a time of day. Write one such as 08:00 or 17:30, and on a later day 1d + 08:00.";
        Checks.require(m.matches(), problem);
        int hour = Integer.parseInt(m.group(1));
        Checks.require(m.group(4) == null || hour <= 12, problem);
        hour = m.group(4) == null ? hour : hour % 12 + (m.group(4).equalsIgnoreCase("p") ? 12 : 0);
        int second = 3600 * hour
                + 60 * Integer.parseInt(m.group(2))
                + (m.group(3) == null ? 0 : Integer.parseInt(m.group(3)));
        Checks.require(second <= DAY, problem);
        return second;
    }

    /** The unit's name in the plural, or nothing. */
    public String name() {
        return unit == null ? "" : unit.name().toLowerCase(Locale.ROOT);
    }

    /** What follows a number of units, or nothing. */
    public String symbol() {
        return unit == null
                ? ""
                : switch (unit) {
                    case NANOSECONDS -> "ns";
                    case MICROSECONDS -> "us";
                    case MILLISECONDS -> "ms";
                    case SECONDS -> "s";
                    case MINUTES -> "min";
                    case HOURS -> "h";
                    case DAYS -> "days";
                };
    }

    /** A duration, with the unit if there is one. */
    public String durationText(double duration) {
        return NumberText.of(duration) + (unit == null ? "" : " " + (duration == 1 ? singular() : symbol()));
    }

    /** A duration of less than one unit in a smaller one, as people would say it; otherwise nothing. */
    public Optional<String> natural(double duration) {
        double length = Math.abs(duration) * seconds();
        return Stream.of(TimeUnit.HOURS, TimeUnit.MINUTES, TimeUnit.SECONDS, TimeUnit.MILLISECONDS)
                .map(NONE::withUnit)
                .filter(smaller -> unit != null && Math.abs(duration) < 1 && smaller.seconds() <= length * (1 + 1e-9))
                .findFirst()
                .map(smaller -> smaller.durationText(
                        Double.parseDouble(NumberText.of(duration * seconds() / smaller.seconds(), 3))));
    }

    /** A duration as people would say it, in a smaller unit if it is short. */
    public String naturalText(double duration) {
        return natural(duration).orElse(durationText(duration));
    }

    /** The symbol for one unit, as in a rate. */
    public String singular() {
        return unit == TimeUnit.DAYS ? "day" : symbol();
    }

    /** An instant by the clock, with its day after the first, where each day runs from the opening; or as a number if there is no clock. */
    public String instantText(double time) {
        if (opens == null || !(Math.abs(time * seconds()) < 1e12)) {
            return NumberText.of(time);
        }
        long millis = Math.round(1000 * time * seconds());
        long day = millis / (1000 * (long) DAY);
        return (day == 0 ? "" : "day " + (day + 1) + " ") + clockText(opening() + (double) millis / 1000);
    }

    /** The time of day at so many seconds after some midnight. */
    public static String clockText(double seconds) {
        return LocalTime.ofNanoOfDay(1_000_000 * Math.floorMod(Math.round(1000 * seconds), 1000 * (long) DAY))
                .toString();
    }

    /** A line that ends a model's description, or nothing. */
    @Override
    public String toString() {
        return unit == null ? "" : "\n  in " + name() + (opens == null ? "" : " from " + opens);
    }
}
