package dev.sojourn.random.internal;

import java.util.function.DoubleUnaryOperator;

/** A law whose density jumps at known points, some of which may be atoms. A quadrature must not step across them. */
public interface Piecewise {
    /** The points in increasing order. Not a copy. */
    double[] knots();

    /** E f(X), for a function that is smooth apart from the given points. */
    double expect(DoubleUnaryOperator f, double... kinks);
}
