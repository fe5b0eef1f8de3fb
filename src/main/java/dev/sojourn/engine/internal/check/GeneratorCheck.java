package dev.sojourn.engine.internal.check;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.random.Law;
import dev.sojourn.random.RandomStream;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Finds a generator with a fixed seed that the transitions draw from, such as {@code new Random(42)} inside build. Its path
 * repeats exactly, but every part then has the same numbers, so the parts agree far better than they should. A generator
 * that only lays out the model, or that the engine's draws have seeded, does no harm and is passed over.
 */
final class GeneratorCheck {
    private static final int EVENTS = 1 << 14;

    private GeneratorCheck() {}

    static Optional<String> warning(Model model, EngineSetup setup, long seed) {
        ShortPath path = new ShortPath(model, setup, seed, 0);
        List<Object> used = generators(path);
        if (used.isEmpty()) {
            return Optional.empty();
        }
        path.upTo(EVENTS).end();
        List<Object> fresh = generators(new ShortPath(model, setup, seed, 0));
        List<Object> elsewhere = generators(new ShortPath(model, setup, seed, 1));
        for (int i = 0; i < Math.min(used.size(), Math.min(fresh.size(), elsewhere.size())); i++) {
            // One that all builds share is not drawn from, or the path would not have repeated.
            if (used.get(i) != fresh.get(i)) {
                double first = draw(fresh.get(i));
                if (draw(elsewhere.get(i)) == first && draw(used.get(i)) != first) {
                    return Optional.of(
                            "the model draws from a " + used.get(i).getClass().getSimpleName() + " of its own"
                                    + " with a fixed seed, so every part or replication gets the same random numbers and the"
                                    + " estimates cannot be trusted. Draw with sim.clock, sim.choice and sim.variate, and give"
                                    + " the seed to the experiment");
                }
            }
        }
        return Optional.empty();
    }

    /** The generators within reach of the transitions and listeners, apart from the engine's. */
    private static List<Object> generators(ShortPath path) {
        List<Object> found = new ArrayList<>();
        ObjectGraph.walk(path.run, thing -> {
            if (thing instanceof RandomGenerator
                    || thing instanceof RandomStream
                    || drawing(thing.getClass()).isPresent()) {
                found.add(thing);
                return false;
            }
            return !(thing instanceof VariateStream || thing instanceof Law);
        });
        return found;
    }

    /** The generators of SSJ, Commons Math and Commons RNG share no type, but each has such an interface. */
    private static Optional<Method> drawing(Class<?> type) {
        for (Class<?> each = type; each != null && !ObjectGraph.isJdks(each); each = each.getSuperclass()) {
            for (Class<?> face : each.getInterfaces()) {
                for (Method method : face.getName().contains("Random") ? face.getMethods() : new Method[0]) {
                    if (method.getName().equals("nextDouble") && method.getParameterCount() == 0) {
                        return Optional.of(method);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Returns NaN, which equals nothing, if the generator cannot be asked. */
    private static double draw(Object generator) {
        if (generator instanceof RandomGenerator jdks) {
            return jdks.nextDouble();
        } else if (generator instanceof RandomStream stream) {
            return stream.uniform();
        }
        try {
            return drawing(generator.getClass()).orElseThrow().invoke(generator) instanceof Double value
                    ? value
                    : Double.NaN;
        } catch (ReflectiveOperationException e) {
            return Double.NaN;
        }
    }
}
