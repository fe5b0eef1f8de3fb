package dev.sojourn.walk.internal.path;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.random.Law;
import dev.sojourn.random.RandomStream;
import dev.sojourn.random.internal.OutcomeTable;

/** Where a walk gets its random numbers: from a run of the engine, or from streams of its own. */
public interface DrawSource {
    Variate variate(String name, Law law);

    Choice choice(String name, double[] probabilities);

    static DrawSource of(Simulation sim) {
        return new DrawSource() {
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

    static DrawSource of(long seed) {
        return new DrawSource() {
            @Override
            public Variate variate(String name, Law law) {
                return law.sampler(RandomStream.of(seed, 0, name))::getAsDouble;
            }

            @Override
            public Choice choice(String name, double[] probabilities) {
                OutcomeTable picker = new OutcomeTable(probabilities);
                RandomStream stream = RandomStream.of(seed, 0, name);
                return () -> picker.pick(stream.uniform());
            }
        };
    }
}
