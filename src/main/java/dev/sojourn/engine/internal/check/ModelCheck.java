package dev.sojourn.engine.internal.check;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Runs the checks on a model that holds code of a user's. They take a few thousand events, and change no estimate. */
public final class ModelCheck {
    private ModelCheck() {}

    /**
     * Returns a warning for each mistake found.
     *
     * @param model with its observers
     * @param described what it declares
     * @throws OneOffFailure if the model throws on a path, but not when the path is repeated
     */
    public static List<String> warnings(Model model, Catalog described, long seed) {
        List<String> warnings = new ArrayList<>();
        EngineSetup setup = described.setup;
        // The later checks take a path to be a function of its streams, which the first one establishes.
        attempt(() -> RepeatCheck.warning(model, described, seed))
                .or(() -> attempt(() -> GeneratorCheck.warning(model, setup, seed)))
                .or(() -> attempt(() -> ReadingsCheck.warning(model, setup, seed)))
                .ifPresent(warnings::add);
        attempt(() -> IdleClockCheck.warning(model, described, seed)).ifPresent(warnings::add);
        return warnings;
    }

    /** Says whether shared state or outside randomness may be why a model threw. */
    public static Optional<String> causeOfFailure(Model model, EngineSetup setup, long seed) {
        try {
            return !holdsUsersCode(model)
                    ? Optional.empty()
                    : attempt(() ->
                            RepeatCheck.warning(model, new PathRun(model, setup, seed, -1, true).catalog(), seed));
        } catch (OneOffFailure e) {
            return Optional.empty();
        }
    }

    /** A model that cannot be built again is left to the experiment, which says where it failed. */
    static Optional<String> attempt(Supplier<Optional<String>> check) {
        try {
            return check.get();
        } catch (OneOffFailure e) {
            throw e;
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            return Optional.empty();
        }
    }

    /** Says whether there is anything to check: a built-in model may hold a user's lambdas, or be watched by some. */
    public static boolean holdsUsersCode(Model model) {
        boolean[] found = {false};
        // The walk ends at the user's first object, so it never reads a collection that the user's code may be
        // changing.
        ObjectGraph.walk(model, thing -> {
            found[0] |=
                    !(thing instanceof Object[]) && !ObjectGraph.isJdks(thing.getClass()) && !isOurs(thing.getClass());
            return !found[0];
        });
        return found[0];
    }

    /** Says whether this is one of the library's public models without observers, none of which stops itself. */
    public static boolean isBuiltIn(Model model) {
        return isOurs(model.getClass()) && !model.getClass().getName().contains(".internal.");
    }

    /** A user's class may share the jar, or the package, but hardly both. */
    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("dev.sojourn.")
                && type.getProtectionDomain() == ModelCheck.class.getProtectionDomain();
    }
}
