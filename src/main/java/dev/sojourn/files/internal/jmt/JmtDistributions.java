package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.model.LawReader;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.files.internal.yaml.Document;
import dev.sojourn.files.internal.yaml.YamlWriter;
import dev.sojourn.internal.NumberText;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import umontreal.ssj.probdist.PoissonDist;

/** Turns JMT's distributions into laws as a model file writes them. */
final class JmtDistributions {
    static final Map<String, Object> ZERO = law("deterministic", "value", 0);

    private static final double LARGEST_POISSON_MEAN = 5000;

    private final Path folder;

    /** @param folder where the model lies */
    JmtDistributions(Path folder) {
        this.folder = folder;
    }

    /** The law of a service strategy, or of anything else that holds a distribution and its parameters. */
    Map<String, Object> of(JmtNode node, JmtParameter strategy) {
        return switch (strategy.type()) {
            case "ZeroServiceTimeStrategy" -> ZERO;
            case "DisabledServiceTimeStrategy" ->
                throw node.error(
                        strategy.xml(), "a class whose service is disabled can come here", "Route it elsewhere.");
            case "LoadDependentStrategy" ->
                throw node.error(
                        strategy.xml(),
                        "a LoadDependentStrategy has no counterpart in Sojourn here",
                        "It is read only as the service of a station with one type of server.");
            case "ServiceTimeStrategy", "Reneging" ->
                distribution(node, strategy.parts(2).get(0), strategy.parts(2).get(1));
            default -> throw node.refuse(strategy.xml(), UserText.quote(strategy.type()));
        };
    }

    Map<String, Object> distribution(JmtNode node, JmtParameter family, JmtParameter p) {
        return switch (family.type()) {
            case "Exponential" -> numbers(p, "exponential", "rate");
            case "DeterministicDistr", "ConstantDistr" -> numbers(p, "deterministic", "value");
            case "Uniform" -> numbers(p, "uniform", "min", "max");
            case "Normal" -> numbers(p, "normal", "mean", "sd");
            case "Lognormal" -> numbers(p, "lognormal", "mu", "sigma");
            case "GammaDistr" -> numbers(p, "gamma", "shape", "scale");
            case "Weibull" -> numbers(p, "weibull", "scale", "shape");
            case "Erlang" -> law("erlang", "k", number(p, 2, 1), "mean", number(p, 2, 1) / number(p, 2, 0));
            case "Pareto" ->
                law(
                        "pareto",
                        "shape",
                        number(p, 2, 0),
                        "mean",
                        number(p, 2, 0) * number(p, 2, 1) / (number(p, 2, 0) - 1));
            case "HyperExp" ->
                law(
                        "hyperexponential",
                        "probabilities",
                        List.of(number(p, 3, 0), 1 - number(p, 3, 0)),
                        "rates",
                        List.of(number(p, 3, 1), number(p, 3, 2)));
            case "CoxianDistr" ->
                law(
                        "phase-type",
                        "initial",
                        List.of(1, 0),
                        "rates",
                        List.of(
                                List.of(-number(p, 3, 0), number(p, 3, 0) * (1 - number(p, 3, 2))),
                                List.of(0, -number(p, 3, 1))));
            case "PhaseTypeDistr" ->
                law("phase-type", "initial", p.parts(2).get(0).parts(1).get(0).numbers(), "rates", matrix(p, 1));
            case "MAPDistr" -> law("map", "d0", matrix(p, 0), "d1", matrix(p, 1));
            case "MMPP2Distr" ->
                law(
                        "mmpp",
                        "rates",
                        List.of(number(p, 4, 0), number(p, 4, 1)),
                        "switching",
                        List.of(List.of(0, number(p, 4, 2)), List.of(number(p, 4, 3), 0)));
            case "Poisson" -> poisson(node, p);
            case "Replayer" -> law("trace", "file", dataFile(p.parts(1).get(0).text()));
            default -> throw node.refuse(family.xml(), "the distribution " + UserText.quote(family.type()));
        };
    }

    private static double number(JmtParameter p, int count, int which) {
        return p.parts(count).get(which).number();
    }

    private static List<List<Double>> matrix(JmtParameter p, int which) {
        return p.parts(2).get(which).parts().stream().map(JmtParameter::numbers).toList();
    }

    private static Map<String, Object> numbers(JmtParameter p, String dist, String... keys) {
        Map<String, Object> law = law(dist);
        for (int i = 0; i < keys.length; i++) {
            law.put(keys[i], number(p, keys.length, i));
        }
        return law;
    }

    private static Map<String, Object> law(String dist, Object... keysAndValues) {
        Map<String, Object> law = YamlWriter.map("dist", dist);
        law.putAll(YamlWriter.map(keysAndValues));
        return law;
    }

    /** A table of the whole numbers that have any chance that a double can tell from rounding. */
    private static Map<String, Object> poisson(JmtNode node, JmtParameter p) {
        double mean = number(p, 1, 0);
        if (mean <= 0 || mean > LARGEST_POISSON_MEAN) {
            throw node.error(
                    p.xml(),
                    "the mean of a Poisson distribution must lie above 0 and up to "
                            + NumberText.of(LARGEST_POISSON_MEAN),
                    "");
        }
        List<Integer> values = new ArrayList<>();
        List<Double> probabilities = new ArrayList<>();
        for (int k = 0; k < 2 * mean + 50; k++) {
            double probability = PoissonDist.prob(mean, k);
            if (probability > 1e-17) {
                values.add(k);
                probabilities.add(probability);
            }
        }
        return law("discrete", "values", values, "probabilities", probabilities);
    }

    /** JMT stores the path on the machine that saved the model, so a file of that name beside the model goes first. */
    private String dataFile(String stored) {
        String name = stored.replaceFirst(".*[/\\\\]", "");
        return new File(folder.toAbsolutePath().toFile(), name).isFile() ? name : stored;
    }

    /** The mean of a law that was made here. */
    double mean(Map<String, Object> law) {
        return LawReader.read(Document.of("law", folder, YamlWriter.flow(law), Map.of())
                        .root())
                .mean();
    }
}
