package dev.sojourn.files.internal.model;

import static dev.sojourn.files.internal.yaml.NodeTest.parse;
import static dev.sojourn.files.internal.yaml.NodeTest.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.random.Law;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LawReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Exponential, RATE: 2 | 0.5 | 0.25
            deterministic, value: 1 | 1 | 0
            uniform, min: 0, max: 6 | 3 | 3
            triangular, min: 0, mode: 3, max: 6 | 3 | 1.5
            erlang, k: 4, mean: 1 | 1 | 0.25
            hyperexponential, mean: 1, scv: 10 | 1 | 10
            hyperexponential, probabilities: [0.5, 0.5], rates: [1, 0.5] | 1.5 | 2.75
            gamma, mean: 1, scv: 0.4 | 1 | 0.4
            gamma, shape: 3, scale: 2 | 6 | 12
            gamma, shape: 3, rate: 2 | 1.5 | 0.75
            gamma, shape: 4, mean: 2 | 2 | 1
            log-normal, mean: 2, sd: 3 | 2 | 9
            lognormal, mu: -0.5, sigma: 1 | 1 | 1.718281828
            weibull, mean: 2, scv: 0.5 | 2 | 2
            weibull, shape: 0.5, scale: 2 | 4 | 80
            pareto, shape: 3, mean: 3 | 3 | 3
            normal, mean: 50, sd: 1 | 50 | 1
            discrete, values: [1, 4], probabilities: [0.5, 0.5] | 2.5 | 2.25
            phase type, initial: [1, 0], rates: [[-1, 1], [0, -2]] | 1.5 | 1.25
            mmpp, rates: [2, 2], switching: [[0, 1], [3, 0]] | 0.5 | 0.25
            map, d0: [[-2, 2], [0, -2]], d1: [[0, 0], [2, 0]] | 1 | 0.5
            """)
    void readsEachLaw(String text, double mean, double variance) {
        Node node = parse("{dist: " + text + "}");
        Law law = LawReader.read(node);
        assertEquals(mean, law.mean(), 1e-8);
        assertEquals(variance, law.variance(), 1e-8);
        assertEquals(List.of(), node.document().warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10 | {dist: exponential, mean: 10} or {dist: exponential, rate: 10}
            {dist: exponental, mean: 1} | Did you mean 'exponential'?
            {mean: 1} | 'dist' is missing
            {dist: exponential, mean: 1, rate: 1} | 1:30: 'rate' cannot be given with 'mean'
            {dist: exponential, mean: -1} | 1:27: mean must be a positive
            {dist: gamma, mean: 1, scv: 1, scale: 2} | cannot be given with
            {dist: lognormal, mean: 1, sigma: 2} | cannot be given with
            {dist: hyperexponential, mean: 1, scv: 0.5} | gamma allows less
            {dist: mmpp, rates: [1, 2], switching: [[0, 1]]} | 2 rows of 2
            """)
    void refusesWithTheCause(String text, String message) {
        refused(message, () -> LawReader.read(parse(text)));
    }

    @Test
    void aTruncatedNormalWarnsWithItsTrueMean() {
        Node node = parse("{dist: normal, mean: 1, sd: 1}");
        assertEquals(1.2876, LawReader.read(node).mean(), 1e-6);
        assertTrue(node.document().warnings().get(0).contains("true mean is 1.2876"));
    }
}
