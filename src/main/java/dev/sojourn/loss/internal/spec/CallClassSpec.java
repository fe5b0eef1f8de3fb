package dev.sojourn.loss.internal.spec;

import dev.sojourn.engine.Steps;
import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The description of a class of calls. With steps, the gap has rate 1 and the steps give the speed of its clock. */
public record CallClassSpec(
        String name, Law gap, @Nullable Steps steps, Law holding, int size, List<List<String>> routes)
        implements Serializable {
    /** The arrival rate in the long run. */
    public double rate() {
        return steps == null ? 1 / gap.mean() : steps.mean();
    }

    /** Says whether the rate goes on changing for ever. */
    public boolean isPeriodic() {
        return steps != null && steps.varies() && steps.period().isPresent();
    }

    @Override
    public String toString() {
        return "class '" + name + "': " + (steps == null ? "gap " + gap : "rate " + steps) + ", holding " + holding
                + ", size "
                + size + ", routes "
                + routes.stream()
                        .map(route -> "['" + String.join("', '", route) + "']")
                        .toList();
    }
}
