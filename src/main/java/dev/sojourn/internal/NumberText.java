package dev.sojourn.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages write them. */
public final class NumberText {
    private NumberText() {}

    /** Writes a number with six significant digits at most, in any locale. */
    public static String of(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros();
        double size = Math.abs(value);
        return value == 0 || (size >= 1e-5 && size < 1e12)
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    /** A whole number with commas between the thousands. */
    public static String count(long value) {
        StringBuilder text = new StringBuilder(Long.toString(value));
        for (int at = text.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    /** Writes a number to so many significant digits. */
    public static String of(double value, int digits) {
        return of(
                Double.isFinite(value)
                        ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
                        : value);
    }
}
