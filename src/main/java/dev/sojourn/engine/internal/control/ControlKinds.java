package dev.sojourn.engine.internal.control;

/** Which of the two kinds of martingale controls are used. */
public enum ControlKinds {
    VALUED(false, true, "only those from value functions"),
    FITTED(true, false, "only the fitted ones"),
    BOTH(true, true, "both");

    public final boolean fitted;
    public final boolean valued;
    public final String inWords;

    ControlKinds(boolean fitted, boolean valued, String inWords) {
        this.fitted = fitted;
        this.valued = valued;
        this.inWords = inWords;
    }
}
