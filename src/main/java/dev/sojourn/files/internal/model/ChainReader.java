package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.markov.MarkovChain;
import java.util.List;
import java.util.stream.Stream;

/** Reads a file of {@code kind: chain}. */
final class ChainReader {
    private static final List<String> KEYS = List.of(
            "states", "probabilities", "rates", "rewards", "start", "regeneration", "internal-control", "measures");

    private ChainReader() {}

    /** Reads the chain. The common keys are those that the caller reads from the same mapping. */
    static MarkovChain read(Node root, String name, String... commonKeys) {
        Fields f =
                root.fields(Stream.concat(KEYS.stream(), Stream.of(commonKeys)).toArray(String[]::new));
        MarkovChain.Builder chain = MarkovChain.builder().name(name);
        ModelReader.keepTime(root, chain::unit, chain::opens);
        Node states = f.required("states");
        states.apply(() -> chain.states(states.items().stream().map(Node::text).toArray(String[]::new)));
        f.oneOf("probabilities", "rates");
        f.ifPresent("probabilities", rows -> chain.probabilities(rows.matrix()));
        f.ifPresent("rates", rows -> chain.rates(rows.matrix()));
        f.ifPresent("rewards", rewards -> rewards.named()
                .forEach((reward, values) -> values.apply(() -> chain.reward(reward, values.numbers()))));
        f.ifPresent("start", state -> chain.start(state.resolved()));
        f.ifPresent("regeneration", state -> chain.regeneration(state.resolved()));
        f.ifPresent("internal-control", control -> internalControl(control, chain));
        f.ifPresent("measures", all -> all.oneOrMore()
                .forEach(node -> node.apply(() -> MeasureReader.formula(node, chain::formula))));
        return f.optional("regeneration").orElse(states).build(chain::build);
    }

    private static void internalControl(Node node, MarkovChain.Builder chain) {
        Fields f = node.fields("steps", "guesses");
        f.ifPresent("steps", steps -> chain.controlSteps(steps.integer()));
        f.ifPresent("guesses", guesses -> {
            for (Node.Entry guess : guesses.entries()) {
                guess.key().apply(() -> chain.guess(guess.name(), guess.value().number()));
            }
        });
    }
}
