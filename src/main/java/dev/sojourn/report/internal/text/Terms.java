package dev.sojourn.report.internal.text;

import dev.sojourn.engine.Dimension;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import dev.sojourn.internal.Timekeeping;

/** Writes a result's numbers in the model's terms: with its unit of time, by its clock, and on a page with shares as percentages. */
public record Terms(Timekeeping time, Shares shares) {
    /** How a share is written. */
    public enum Shares {
        FRACTION,
        PERCENT,
        /** A difference between two percentages. */
        POINTS
    }

    public static Terms inTable(Result result) {
        return new Terms(
                new Timekeeping(result.unit().orElse(null), result.opens().orElse(null)), Shares.FRACTION);
    }

    public static Terms onPage(Result result) {
        return new Terms(inTable(result).time, Shares.PERCENT);
    }

    public Terms ofDifferences() {
        return new Terms(time, Shares.POINTS);
    }

    /** What a number is multiplied by to be shown. */
    public double factor(Dimension dimension) {
        return dimension == Dimension.SHARE && shares != Shares.FRACTION ? 100 : 1;
    }

    /** What follows a number. */
    public String suffix(Dimension dimension) {
        return switch (dimension) {
            case NUMBER -> "";
            case SHARE -> shares == Shares.FRACTION ? "" : shares == Shares.PERCENT ? "%" : " percentage points";
            case TIME -> time.unit() == null ? "" : " " + time.symbol();
            case RATE -> time.unit() == null ? "" : " per " + time.singular();
        };
    }

    /** A title with the unit of what is shown under it. */
    public String titled(String title, Dimension dimension) {
        return suffix(dimension).isEmpty()
                ? title
                : title + " (" + suffix(dimension).strip() + ")";
    }

    public String number(Dimension dimension, double value, int digits) {
        return with(dimension, value, Digits.significant(factor(dimension) * value, digits));
    }

    private String with(Dimension dimension, double value, String text) {
        return Double.isFinite(value) ? text + suffix(dimension) : text;
    }

    /** The value, to the digits that its interval supports. */
    public String value(Estimate estimate) {
        Dimension dimension = estimate.dimension();
        if (estimate.isExact()) {
            double error = estimate.halfWidth();
            // What is left of an exact value's error is rounding, whose digits say nothing.
            double digits = error > 0 ? Math.log10(Math.abs(estimate.value()) / error) : 8;
            return number(dimension, digits < 0 ? 0 : estimate.value(), (int) Math.max(1, Math.min(8, digits)));
        }
        double factor = factor(dimension);
        return isUnseen(estimate)
                ? "never seen"
                : with(
                        dimension,
                        estimate.value(),
                        Digits.within(factor * estimate.value(), factor * estimate.halfWidth()));
    }

    /** The value, marked if it has a warning. */
    public String marked(Estimate estimate) {
        return value(estimate) + (estimate.warnings().isEmpty() ? "" : " !");
    }

    /** The interval, or "exact", a bound, or "unknown". */
    public String interval(Estimate estimate) {
        if (estimate.isExact()) {
            return "exact";
        } else if (isUnseen(estimate) && Double.isFinite(estimate.high())) {
            return "below " + Digits.ceiling(factor(estimate.dimension()) * estimate.high())
                    + suffix(estimate.dimension());
        }
        return Double.isFinite(estimate.halfWidth())
                ? range(estimate.dimension(), estimate.low(), estimate.high())
                : "unknown";
    }

    public String range(Dimension dimension, double low, double high) {
        String ends = Digits.interval(factor(dimension) * low, factor(dimension) * high);
        return (suffix(dimension).equals("%") ? ends.replace(" to ", "% to ") : ends) + suffix(dimension);
    }

    /** What can be said of the measure, to follow its name in a sentence. */
    public String claim(Estimate estimate) {
        String interval = interval(estimate);
        if (estimate.isExact() || estimate.halfWidth() == 0) {
            return "is " + value(estimate);
        } else if (interval.equals("unknown")) {
            return isUnseen(estimate)
                    ? "was never seen"
                    : Double.isNaN(estimate.value()) ? "is unknown" : "is about " + value(estimate) + " (no interval)";
        }
        return isUnseen(estimate) ? "is " + interval : "is between " + interval.replace(" to ", " and ");
    }

    /** An instant: by the clock, or as the time since 0. */
    public String instant(double at) {
        return time.opens() != null ? time.instantText(at) : number(Dimension.TIME, at, 6);
    }

    private static boolean isUnseen(Estimate estimate) {
        return estimate.value() == 0
                && Double.isNaN(estimate.standardError())
                && !estimate.estimator().equals("known");
    }
}
