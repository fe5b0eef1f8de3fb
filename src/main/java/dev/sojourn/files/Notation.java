package dev.sojourn.files;

/** Settles how to read a column whose values could be read in two ways. */
public enum Notation {
    /** {@code 1,234.5}: a point starts the decimals. */
    DECIMAL_POINT,
    /** {@code 1.234,5}: a comma starts the decimals. */
    DECIMAL_COMMA,
    /** {@code 01/02/2024} is in February. */
    DAY_FIRST,
    /** {@code 01/02/2024} is in January. */
    MONTH_FIRST,
    /** {@code 03:20} is 200 seconds. */
    MINUTES_SECONDS,
    /** {@code 03:20} is 200 minutes. */
    HOURS_MINUTES
}
