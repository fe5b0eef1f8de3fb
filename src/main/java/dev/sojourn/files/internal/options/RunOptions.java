package dev.sojourn.files.internal.options;

import dev.sojourn.experiment.Experiment;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The options that are in force, each with its values and a way to report a fault where it was written. Immutable. */
public final class RunOptions {
    /** An option as it was given. The locator turns a complaint into one that names the place. */
    public record Given(List<OptionValue> values, UnaryOperator<IllegalArgumentException> locator) {}

    private final Map<RunOption, Given> given = new EnumMap<>(RunOption.class);

    /** Takes options that were given in one place, and refuses those that exclude each other. */
    public RunOptions(Map<RunOption, Given> options) {
        for (Map.Entry<RunOption, Given> entry : options.entrySet()) {
            for (RunOption earlier : given.keySet()) {
                if (entry.getKey().excludes(earlier)) {
                    throw entry.getValue()
                            .locator()
                            .apply(new IllegalArgumentException(
                                    "'" + entry.getKey().key() + "' cannot be given with '" + earlier.key()
                                            + "'. Remove one of the two."));
                }
            }
            given.put(entry.getKey(), entry.getValue());
        }
    }

    /** Returns these options with the others put over them. */
    public RunOptions overriddenBy(RunOptions others) {
        Map<RunOption, Given> merged = new EnumMap<>(RunOption.class);
        merged.putAll(given);
        for (RunOption option : others.given.keySet()) {
            merged.keySet().removeIf(option::replaces);
        }
        if (others.all(RunOption.HORIZON).stream().anyMatch(horizon -> horizon.is("none"))) {
            merged.remove(RunOption.DRAIN);
        }
        merged.putAll(others.given);
        return new RunOptions(merged);
    }

    public Experiment applyTo(Experiment experiment) {
        Experiment result = experiment;
        for (Map.Entry<RunOption, Given> entry : given.entrySet()) {
            try {
                result = entry.getKey().apply(result, entry.getValue().values());
            } catch (IllegalArgumentException e) {
                throw entry.getValue().locator().apply(e);
            }
        }
        return result;
    }

    /** The options that were given, in the order of their declaration. */
    public List<RunOption> keys() {
        return List.copyOf(given.keySet());
    }

    public List<OptionValue> all(RunOption option) {
        Given found = given.get(option);
        return found == null ? List.of() : found.values();
    }

    /** Returns the complaint as one about the place where the option was given, if it was. */
    public IllegalArgumentException blame(RunOption option, IllegalArgumentException complaint) {
        Given found = given.get(option);
        return found == null ? complaint : found.locator().apply(complaint);
    }
}
