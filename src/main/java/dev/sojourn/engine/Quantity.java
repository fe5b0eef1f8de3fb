package dev.sojourn.engine;

/** A smooth function of the tallies' means. It is a formula: the experiment gives it a value and an interval. */
public interface Quantity {
    /** Returns the sum. */
    Quantity plus(Quantity other);

    /** Returns the sum. */
    Quantity plus(double constant);

    /** Returns the difference. */
    Quantity minus(Quantity other);

    /** Returns the difference. */
    Quantity minus(double constant);

    /** Returns the product. */
    Quantity times(Quantity other);

    /** Returns the product. */
    Quantity times(double constant);

    /** Returns the ratio. */
    Quantity over(Quantity other);

    /** Returns the ratio. */
    Quantity over(double constant);
}
