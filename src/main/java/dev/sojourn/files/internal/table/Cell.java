package dev.sojourn.files.internal.table;

import dev.sojourn.files.Notation;
import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Timekeeping;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell of data under each of the two notations of its kind; NaN where a notation does not fit. Durations and
 * timestamps are in seconds, and timestamps are on the clock as written, {@code offset} seconds ahead of UTC.
 */
record Cell(Kind kind, double first, double second, double offset) {
    enum Kind {
        NUMBER("a number", Notation.DECIMAL_POINT, Notation.DECIMAL_COMMA),
        DURATION("a duration", Notation.MINUTES_SECONDS, Notation.HOURS_MINUTES),
        TIME_OF_DAY("a time of day", Notation.MINUTES_SECONDS, Notation.HOURS_MINUTES),
        TIMESTAMP("a timestamp without a zone", Notation.DAY_FIRST, Notation.MONTH_FIRST),
        ZONED("a timestamp with a zone", Notation.DAY_FIRST, Notation.MONTH_FIRST);

        final String noun;
        final Notation first;
        final Notation second;

        Kind(String noun, Notation first, Notation second) {
            this.noun = noun;
            this.first = first;
            this.second = second;
        }

        boolean isDated() {
            return this == TIMESTAMP || this == ZONED;
        }
    }

    static final double DAY = Timekeeping.DAY;

    private static final int LONGEST = 80;
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n", "–", "—");
    private static final String SECONDS = "([0-5]\\d(?:[.,]\\d+)?)";
    private static final String AMOUNT = "(\\d+(?:\\.\\d+)?) ?";
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([,' ’])(?:\\d{2,3}\\1)*\\d{3}(?:\\.\\d*)?");
    private static final Pattern CLOCK = Pattern.compile("(?:(\\d+) days?,? )?(\\d+):([0-5]?\\d):" + SECONDS);
    private static final Pattern SHORT_CLOCK = Pattern.compile("(\\d+):" + SECONDS);
    private static final Pattern WORDS = Pattern.compile("(?:pt?)?(?:" + AMOUNT + "d(?:ays?)?[ t]?)?(?:" + AMOUNT
            + "h(?:ours?|rs?)? ?)?(?:" + AMOUNT + "m(?:inutes?|ins?)? ?)?(?:" + AMOUNT + "s(?:econds?|ecs?)?)?");
    private static final String TIME =
            "(?<h>\\d\\d?)(?::(?<m>[0-5]\\d)(?::(?<s>[0-5]\\d(?:[.,]\\d+)?))?|(?= ?[ap]\\.?m)) ?(?:(?<half>[ap])\\.?m\\.?)?";
    private static final Pattern TIME_ONLY = Pattern.compile(TIME);
    private static final Pattern STAMP = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?<a>\\d{1,4}|[a-z]{3,9})(?<mark>[-/. ]) ?(?<b>\\d\\d?|[a-z]{3,9})"
                    + "[-/., ] ?(?<c>\\d{1,4})(?:(?:t|:|,? | at | - )" + TIME
                    + " ?(?<zone>z|utc|gmt|(?<hours>[+-]\\d\\d)(?::?(?<minutes>\\d\\d))?)?)?");

    static boolean isMissing(String text) {
        return text.length() <= 8 && MISSING.contains(UserText.fold(text));
    }

    /** Says whether this is a value, or was probably meant as one, rather than a heading. */
    static boolean resemblesValue(String text) {
        return parse(text) != null || text.matches("[+-]?\\d[\\d.,:/ -]*[a-zA-Z]?");
    }

    /** Returns null if no notation fits. */
    static @Nullable Cell parse(String written) {
        if (written.isEmpty() || written.length() > LONGEST) {
            return null;
        }
        Cell cell =
                NumberParser.isDigits(written) ? same(Kind.NUMBER, Double.parseDouble(written)) : read(normal(written));
        return cell == null || (Double.isNaN(cell.first) && Double.isNaN(cell.second)) ? null : cell;
    }

    /** Lower case, with single plain spaces, and without the apostrophe that marks text in a spreadsheet. */
    private static String normal(String written) {
        StringBuilder text = new StringBuilder();
        for (int i = written.charAt(0) == '\'' ? 1 : 0; i < written.length(); i++) {
            char c = written.charAt(i);
            if (!UserText.isBlank(c)) {
                text.append(c == 0x2212 ? '-' : Character.toLowerCase(c));
            } else if (i > 0 && !UserText.isBlank(written.charAt(i - 1))) {
                text.append(' ');
            }
        }
        // A web server puts its timestamps in brackets.
        return text.length() > 2 && text.charAt(0) == '[' && text.charAt(text.length() - 1) == ']'
                ? text.substring(1, text.length() - 1)
                : text.toString();
    }

    private static @Nullable Cell read(String text) {
        if (text.indexOf(':') < 0) {
            double point = number(text);
            double comma = number(text.replace('.', ';').replace(',', '.').replace(';', ','));
            if (!Double.isNaN(point) || !Double.isNaN(comma)) {
                return new Cell(Kind.NUMBER, point, comma, 0);
            }
        }
        Matcher m = CLOCK.matcher(text);
        if (m.matches()) {
            return same(Kind.DURATION, seconds(m));
        }
        if (m.usePattern(SHORT_CLOCK).matches()) {
            double value = 60 * amount(m.group(1)) + amount(m.group(2));
            return new Cell(Kind.DURATION, value, m.group(2).length() > 2 ? Double.NaN : 60 * value, 0);
        }
        if (m.usePattern(STAMP).matches()) {
            return timestamp(m);
        }
        if (m.usePattern(TIME_ONLY).matches()) {
            return same(Kind.TIME_OF_DAY, timeOfDay(m));
        }
        return m.usePattern(WORDS).matches() && text.chars().anyMatch(Character::isDigit)
                ? same(Kind.DURATION, seconds(m))
                : null;
    }

    private static Cell same(Kind kind, double value) {
        return new Cell(kind, value, value, 0);
    }

    private static double number(String text) {
        double value = NumberParser.plain(text);
        if (Double.isNaN(value)) {
            Matcher grouped = GROUPED.matcher(text);
            value = grouped.matches() ? NumberParser.plain(text.replace(grouped.group(1), "")) : Double.NaN;
        }
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static double amount(@Nullable String digits) {
        return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
    }

    private static double seconds(Matcher m) {
        return DAY * amount(m.group(1)) + 3600 * amount(m.group(2)) + 60 * amount(m.group(3)) + amount(m.group(4));
    }

    private static double timeOfDay(Matcher m) {
        double hour = amount(m.group("h"));
        String half = m.group("half");
        if (hour > (half == null ? 23 : 12)) {
            return Double.NaN;
        }
        hour = half == null ? hour : hour % 12 + (half.equals("p") ? 12 : 0);
        return 3600 * hour + 60 * amount(m.group("m")) + amount(m.group("s"));
    }

    private static Cell timestamp(Matcher m) {
        String a = m.group("a");
        String b = m.group("b");
        String c = m.group("c");
        boolean yearFirst = a.length() == 4 && NumberParser.isDigits(a);
        double first = yearFirst ? date(a, b, c) : NumberParser.isDigits(a) ? date(c, b, a) : date(c, a, b);
        boolean open =
                !yearFirst && NumberParser.isDigits(a + b) && !m.group("mark").equals(".");
        double second = open ? date(c, a, b) : first;
        String hours = m.group("hours");
        double sign = hours != null && hours.startsWith("-") ? -1 : 1;
        double offset = 3600 * amount(hours) + sign * 60 * amount(m.group("minutes"));
        double time = timeOfDay(m);
        return new Cell(m.group("zone") == null ? Kind.TIMESTAMP : Kind.ZONED, first + time, second + time, offset);
    }

    private static double date(String year, String month, String day) {
        int number = NumberParser.isDigits(month) ? Integer.parseInt(month) : 0;
        for (int i = 1; number == 0 && i <= 12; i++) {
            number = Month.of(i).name().regionMatches(true, 0, month, 0, month.length()) ? i : 0;
        }
        if (year.length() % 2 != 0) {
            return Double.NaN;
        }
        int y = Integer.parseInt(year);
        int century = year.length() == 4 ? 0 : y < 70 ? 2000 : 1900;
        try {
            return DAY
                    * (double) LocalDate.of(century + y, number, Integer.parseInt(day))
                            .toEpochDay();
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }
}
