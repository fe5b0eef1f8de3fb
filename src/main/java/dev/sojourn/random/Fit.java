package dev.sojourn.random;

/**
 * One law fitted to data by maximum likelihood.
 *
 * @param family the law's name in a model file, such as {@code gamma}
 * @param law the fitted law
 * @param text the law as a model file writes it, to six digits
 * @param aic Akaike's criterion, twice the number of parameters minus twice the log likelihood; lower is better. NaN
 *     for a constant, which has no density
 * @param distance the Kolmogorov-Smirnov distance: the greatest gap between the law's and the data's distribution
 *     functions
 * @param pValue the chance of so great a distance for a law fixed beforehand. As this law was fitted to the same data,
 *     a small value speaks against it, but a large one is weak support
 */
public record Fit(String family, Law law, String text, double aic, double distance, double pValue) {}
