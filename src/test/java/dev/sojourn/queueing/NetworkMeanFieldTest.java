package dev.sojourn.queueing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.testing.ValueColumns;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** On random networks that mix all features, the controls from value functions can be set up, and have the mean 0. */
class NetworkMeanFieldTest {
    @Test
    void theControlsAreCentredWhateverTheNetwork() {
        int judged = 0;
        for (int seed = 0; seed < 300; seed++) {
            Queueing model = new RandomNetwork(seed).build();
            OptionalDouble worst;
            try {
                worst = model == null
                        ? OptionalDouble.empty()
                        : ValueColumns.offCentre(
                                model,
                                "system.sojourn",
                                seed % 2 == 0 ? EngineSetup.Mode.CLOCKS : EngineSetup.Mode.JUMP_CHAIN);
            } catch (Halt deadlock) {
                continue;
            }
            judged += worst.isPresent() ? 1 : 0;
            assertTrue(worst.orElse(0) < 5, "network " + seed + ": " + worst);
        }
        assertTrue(judged > 100, judged + " networks had controls");
    }
}
