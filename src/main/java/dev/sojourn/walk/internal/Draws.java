package dev.sojourn.walk.internal;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.random.Law;
import dev.sojourn.random.RandomStream;
import dev.sojourn.random.internal.Picker;

/** Where a walk gets its random numbers: from a run of the engine, or from streams of its own. */
public interface Draws {
    Variate variate(String name, Law law);

    Choice choice(String name, double[] probabilities);

    static Draws of(Simulation sim) {
        return new Draws() {
            @Override
            public Variate variate(String name, Law law) {
                return sim.variate(name, law);
            }

            @Override
            public Choice choice(String name, double[] probabilities) {
                return sim.choice(name, probabilities);
            }
        };
    }

    static Draws of(long seed) {
        return new Draws() {
            @Override
            public Variate variate(String name, Law law) {
                return law.sampler(RandomStream.of(seed, 0, name))::getAsDouble;
            }

            @Override
            public Choice choice(String name, double[] probabilities) {
                Picker picker = new Picker(probabilities);
                RandomStream stream = RandomStream.of(seed, 0, name);
                return () -> picker.pick(stream.uniform());
            }
        };
    }
}
