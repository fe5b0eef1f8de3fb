package dev.sojourn.report.internal.text;

import dev.sojourn.internal.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people to read, the same in every locale. */
public final class Digits {
    private static final int MOST = 10;

    private Digits() {}

    /** A value to the place of its half-width's second digit. Without a half-width, to four digits. */
    public static String within(double value, double halfWidth) {
        return within(value, halfWidth, RoundingMode.HALF_EVEN);
    }

    /** An interval, rounded outwards so that it is never narrower than the true one. */
    public static String interval(double low, double high) {
        double half = (high - low) / 2;
        return within(low, half, RoundingMode.FLOOR) + " to " + within(high, half, RoundingMode.CEILING);
    }

    private static String within(double value, double halfWidth, RoundingMode mode) {
        if (!Double.isFinite(value) || value == 0) {
            return significant(value, 1);
        }
        if (!(halfWidth > 0 && halfWidth < Double.POSITIVE_INFINITY)) {
            return significant(value, halfWidth == 0 ? MOST : 4);
        }
        int place = Math.max(exponent(halfWidth) - 1, exponent(value) - MOST + 1);
        return text(BigDecimal.valueOf(value).setScale(-place, mode));
    }

    /** At most this many significant digits, without trailing zeros. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "unknown" : value > 0 ? "infinite" : "-infinite";
        }
        return text(BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros());
    }

    /** An upper bound, rounded up to two digits. */
    public static String ceiling(double value) {
        return text(BigDecimal.valueOf(value).round(new MathContext(2, RoundingMode.CEILING)));
    }

    /** A share as a percentage. */
    public static String percent(double share, int digits) {
        return significant(100 * share, digits) + "%";
    }

    /** A whole number with commas between the thousands. */
    public static String count(long value) {
        return NumberText.count(value);
    }

    private static int exponent(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value);
        return decimal.precision() - decimal.scale() - 1;
    }

    private static String text(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        if (value.signum() == 0) {
            return "0";
        }
        return exponent >= -5 && exponent < 9
                ? value.toPlainString()
                : value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
