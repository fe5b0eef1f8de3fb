package dev.sojourn.loss.internal.spec;

import dev.sojourn.loss.WhenDown;
import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The description of a link. */
public record LinkSpec(
        String name,
        int circuits,
        int reserve,
        @Nullable Outage outage,
        @Nullable Breakdowns breakdowns,
        WhenDown whenDown)
        implements Serializable {
    /** A failure at a given time. It ends at infinity if the link never returns. */
    public record Outage(double from, double until) implements Serializable {}

    public record Breakdowns(Law up, Law repair) implements Serializable {}

    public boolean canFail() {
        return outage != null || breakdowns != null;
    }

    @Override
    public String toString() {
        return "link '" + name + "': " + circuits + " circuits, reserve " + reserve
                + (outage == null ? "" : ", down from " + outage.from + " until " + outage.until)
                + (breakdowns == null ? "" : ", up for " + breakdowns.up + ", repaired in " + breakdowns.repair)
                + (canFail() ? ", when down " + whenDown.name().toLowerCase(Locale.ROOT) : "");
    }
}
