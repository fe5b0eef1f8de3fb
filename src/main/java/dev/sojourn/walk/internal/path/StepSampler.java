package dev.sojourn.walk.internal.path;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Variate;
import dev.sojourn.walk.internal.spec.StepLaw;
import org.jspecify.annotations.Nullable;

/** Draws the steps of one run. */
public final class StepSampler {
    private final Variate[] ups;
    private final Variate[] downs;
    private final Choice[] moves;
    private final @Nullable Choice first;
    private final Variate up;
    private final Variate down;
    /** The state of the next step. */
    public int state;

    public StepSampler(StepLaw steps, DrawSource draws) {
        int n = steps.states();
        ups = new Variate[n];
        downs = new Variate[n];
        moves = new Choice[n == 1 ? 0 : n];
        for (int i = 0; i < n; i++) {
            String suffix = n == 1 ? "" : "." + i;
            ups[i] = draws.variate("up" + suffix, steps.ups.get(i));
            downs[i] = draws.variate("down" + suffix, steps.downs.get(i));
            if (n > 1) {
                moves[i] = draws.choice("move" + suffix, steps.moves[i]);
            }
        }
        first = n == 1 ? null : draws.choice("first state", steps.first);
        up = ups[0];
        down = downs[0];
    }

    /** Draws the first state of a new walk. */
    public void restart() {
        if (first != null) {
            state = first.pick();
        }
    }

    public double next() {
        return first == null ? up.next() - down.next() : modulated();
    }

    private double modulated() {
        int now = state;
        state = moves[now].pick();
        return ups[now].next() - downs[now].next();
    }
}
