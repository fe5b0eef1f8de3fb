package dev.sojourn.engine.internal.split;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.check.ObjectGraph;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * What all paths of a model have in common, such as its description and its data. That is no part of any path's state, and
 * other threads read it, so a snapshot leaves it alone.
 */
public final class SharedObjects {
    private final Set<Object> shared = identitySet();

    /** Builds the model twice, and keeps what both builds hold. */
    public SharedObjects(Model model, EngineSetup setup) {
        Set<Object> first = identitySet();
        ObjectGraph.walk(List.of(new PathRun(model, setup, 0, -1, false), model), Integer.MAX_VALUE, first::add);
        ObjectGraph.walk(List.of(new PathRun(model, setup, 0, -2, false), model), Integer.MAX_VALUE, thing -> {
            if (first.contains(thing)) {
                shared.add(thing);
            }
            return true;
        });
    }

    static Set<Object> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }

    boolean contains(Object thing) {
        return shared.contains(thing);
    }
}
