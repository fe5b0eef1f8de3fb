package dev.sojourn.estimators.internal.point;

import dev.sojourn.estimators.Estimator;
import dev.sojourn.internal.Checks;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which estimator an experiment asks for.
 *
 * @param name {@code auto}, {@code all}, or a method
 * @param own the user's own estimators, which {@code auto} and {@code all} try too
 */
public record EstimatorRequest(String name, List<Estimator> own) {
    public static final String SPLITTING = "splitting";
    public static final String IMPORTANCE_SAMPLING = "importance-sampling";

    private static final String CHOOSE = "auto";
    private static final String ALL = "all";

    /** The names that any model takes. */
    private static final List<String> GENERAL =
            List.of(CHOOSE, ALL, Natural.NAME, MartingaleControls.NAME, Jackknife.NAME);

    public static final EstimatorRequest AUTO = new EstimatorRequest(CHOOSE, List.of());
    public static final EstimatorRequest NATURAL = new EstimatorRequest(Natural.NAME, List.of());

    public EstimatorRequest named(String other) {
        return new EstimatorRequest(other, own);
    }

    /** Asks for a user's estimator, in place of any earlier one of its name. */
    public EstimatorRequest with(Estimator estimator) {
        String added = estimator.name();
        Checks.require(
                added.matches("[\\p{Ll}\\d][\\p{Ll}\\d ._-]*")
                        && !GENERAL.contains(added)
                        && !added.equals(Natural.KNOWN),
                "an estimator needs a name of its own, in lower case, such as 'bootstrap', not '" + added + "'");
        return new EstimatorRequest(
                added,
                Stream.concat(own.stream().filter(other -> !other.name().equals(added)), Stream.of(estimator))
                        .toList());
    }

    /** Chooses for each measure, among the user's own estimators too. */
    public EstimatorRequest automatic() {
        return named(CHOOSE);
    }

    /** The same for a trial, where a run that would show all methods only chooses among them. */
    public EstimatorRequest forTrial() {
        return chooses() ? automatic() : this;
    }

    /** The names that need nothing of the model. */
    public List<String> generalNames() {
        return Stream.concat(GENERAL.stream(), own.stream().map(Estimator::name))
                .toList();
    }

    /** Says whether the estimator is chosen for each measure. */
    public boolean chooses() {
        return isAuto() || showsAll();
    }

    public boolean isAuto() {
        return name.equals(CHOOSE);
    }

    public boolean showsAll() {
        return name.equals(ALL);
    }

    public boolean isNatural() {
        return name.equals(Natural.NAME);
    }

    /** Says whether it names a method for rare events, and not a user's own of that name. */
    public boolean isForRareEvents() {
        return (name.equals(SPLITTING) || name.equals(IMPORTANCE_SAMPLING))
                && own.stream().noneMatch(each -> each.name().equals(name));
    }

    public boolean isMartingale() {
        return name.equals(MartingaleControls.NAME);
    }

    /** Says whether a run should keep martingale controls. */
    public boolean mayUseMartingale() {
        return chooses() || isMartingale();
    }

    /** The estimators to try that work on any smooth formula: the jackknife, and the user's own. */
    public List<Estimator> ofSmoothFormulas() {
        return name.equals(Jackknife.NAME)
                ? List.of(new Jackknife())
                : own.stream()
                        .filter(each -> chooses() || each.name().equals(name))
                        .toList();
    }

    /** Says whether a method of this name is to be tried. A variant, such as {@code family/variant}, is never chosen unasked. */
    public boolean tries(String method) {
        return showsAll() || mayReport(method);
    }

    boolean mayReport(String method) {
        return chooses() ? !isVariant(method) : name.equals(method);
    }

    public static boolean isVariant(String method) {
        return method.contains("/");
    }

    @Override
    public String toString() {
        return name;
    }
}
