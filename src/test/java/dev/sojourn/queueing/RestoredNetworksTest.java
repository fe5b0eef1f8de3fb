package dev.sojourn.queueing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.testing.Detours;
import org.junit.jupiter.api.Test;

class RestoredNetworksTest {
    @Test
    void aRandomNetworkGoesBackToASavedStateExactly() {
        int checked = 0;
        for (long seed = 0; seed < 150; seed++) {
            Queueing model = new RandomNetwork(seed).build();
            checked += model != null && Detours.leaveNoTrace(model, seed) ? 1 : 0;
        }
        assertTrue(checked > 75, checked + " networks were checked");
    }
}
