package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import java.util.List;
import java.util.function.BiFunction;

/** Reads a law, such as {@code {dist: gamma, mean: 1, scv: 0.4}}. */
public final class LawReader {
    /** A truncated normal is warned of when its mean exceeds the parameter by this share. */
    private static final double NOTICEABLE = 1e-3;

    private LawReader() {}

    public static Law read(Node node) {
        if (node.isScalar()) {
            throw notALaw(node);
        } else if (node.isList()) {
            return node.build(() -> several(node));
        }
        Node dist = node.find("dist")
                .orElseThrow(
                        () -> node.error("'dist' is missing", "Name the law, as in {dist: exponential, mean: 2}."));
        String name = dist.keyword(
                "exponential",
                "deterministic",
                "uniform",
                "triangular",
                "erlang",
                "hyperexponential",
                "gamma",
                "lognormal",
                "weibull",
                "pareto",
                "normal",
                "discrete",
                "poisson",
                "phase-type",
                "mmpp",
                "map",
                "empirical",
                "trace",
                "fit");
        return node.build(() -> read(name, node));
    }

    private static Law read(String name, Node node) {
        return switch (name) {
            case "exponential" -> Law.exponential(param(node.fields("dist", "mean", "rate"), "mean", "rate"));
            case "deterministic" ->
                Law.deterministic(node.fields("dist", "value").required("value").number());
            case "uniform" -> {
                Fields f = node.fields("dist", "min", "max");
                yield Law.uniform(f.required("min").number(), f.required("max").number());
            }
            case "triangular" -> {
                Fields f = node.fields("dist", "min", "mode", "max");
                yield Law.triangular(
                        f.required("min").number(),
                        f.required("mode").number(),
                        f.required("max").number());
            }
            case "erlang" -> {
                Fields f = node.fields("dist", "k", "mean", "rate");
                yield Law.erlang(f.required("k").integer(1, Integer.MAX_VALUE), param(f, "mean", "rate"));
            }
            case "hyperexponential" ->
                hyperexponential(node.fields("dist", "mean", "scv", "sd", "probabilities", "rates"));
            case "gamma" -> gamma(node.fields("dist", "mean", "scv", "sd", "shape", "scale", "rate"));
            case "lognormal" -> byMomentsOr(node, "mu", "sigma", Law::lognormal);
            case "weibull" -> byMomentsOr(node, "shape", "scale", Law::weibull);
            case "pareto" -> {
                Fields f = node.fields("dist", "shape", "mean");
                yield Law.pareto(f.required("shape").number(), param(f, "mean"));
            }
            case "normal" -> normal(node);
            case "discrete" -> {
                Fields f = node.fields("dist", "values", "probabilities");
                yield Law.discrete(
                        f.required("values").numbers(),
                        f.required("probabilities").numbers());
            }
            case "poisson" -> Law.poisson(param(node.fields("dist", "mean"), "mean"));
            case "phase-type" -> {
                Fields f = node.fields("dist", "initial", "rates");
                yield Law.phaseType(
                        f.required("initial").numbers(), f.required("rates").matrix());
            }
            case "mmpp" -> {
                Fields f = node.fields("dist", "rates", "switching");
                yield Law.mmpp(
                        f.required("rates").numbers(), f.required("switching").matrix());
            }
            case "map" -> {
                Fields f = node.fields("dist", "d0", "d1");
                yield Law.map(f.required("d0").matrix(), f.required("d1").matrix());
            }
            default -> DataReader.law(name, node);
        };
    }

    /** A list of laws: those with conditions, and then one without, or a mixture. */
    private static Law several(Node node) {
        CaseList cases = new CaseList(node.items(), "law");
        List<Node> rest = cases.rest();
        if (rest.isEmpty()) {
            throw node.error(
                    "no law is left for when no condition holds", "End the list with a law that has no 'when'.");
        }
        double[] chances = rest.stream()
                .mapToDouble(
                        item -> rest.size() == 1 && item.find("probability").isEmpty()
                                ? 1
                                : item.find("probability")
                                        .map(RouteReader::probability)
                                        .orElseThrow(() -> item.error(
                                                "a list of laws does not say how to choose",
                                                "Give each a 'probability', or all but the last a 'when'.")))
                .toArray();
        List<Law> laws =
                rest.stream().map(item -> read(item.without("probability"))).toList();
        Law otherwise = laws.size() == 1 && chances[0] == 1 ? laws.get(0) : Law.mixture(chances, laws);
        return cases.fold(LawReader::read, otherwise, Law::when);
    }

    private static InputError notALaw(Node node) {
        String text = node.isEmpty() ? "" : node.text();
        if (text.startsWith("$")
                || Timekeeping.DURATION.matcher(text).matches()
                || !Double.isNaN(NumberParser.plain(text.replace(',', '.')))) {
            return node.error(
                    "a bare number could be a mean or a rate",
                    "Write {dist: exponential, mean: " + text + "} or {dist: exponential, rate: " + text
                            + "}; for a constant, {dist: deterministic, value: " + text + "}.");
        }
        return node.error(
                "expected a law, but found " + (text.isEmpty() ? "nothing" : UserText.quote(text)),
                "Write one such as {dist: exponential, mean: 2}.");
    }

    /** Reads whichever one of the keys is given. */
    private static Param param(Fields fields, String... keys) {
        String key = keys.length == 1 ? keys[0] : fields.oneOf(keys);
        Node node = fields.required(key);
        double value = key.equals("rate") ? node.rate() : node.number();
        return node.build(() -> switch (key) {
            case "mean" -> Param.mean(value);
            case "rate" -> Param.rate(value);
            case "scv" -> Param.scv(value);
            case "sd" -> Param.sd(value);
            case "shape" -> Param.shape(value);
            case "scale" -> Param.scale(value);
            case "mu" -> Param.mu(value);
            case "sigma" -> Param.sigma(value);
            default -> throw new AssertionError(key);
        });
    }

    private static Law hyperexponential(Fields f) {
        f.exclude("mean", "rates");
        f.exclude("probabilities", "scv", "sd");
        return f.oneOf("mean", "probabilities").equals("mean")
                ? Law.hyperexponential(param(f, "mean"), param(f, "scv", "sd"))
                : Law.hyperexponential(
                        f.required("probabilities").numbers(),
                        f.required("rates").numbers());
    }

    private static Law gamma(Fields f) {
        if (f.has("shape")) {
            f.exclude("shape", "scv", "sd");
            return Law.gamma(param(f, "shape"), param(f, "scale", "rate", "mean"));
        }
        f.exclude("mean", "scale", "rate");
        return Law.gamma(param(f, "mean", "shape"), param(f, "scv", "sd"));
    }

    private static Law byMomentsOr(Node node, String first, String second, BiFunction<Param, Param, Law> factory) {
        Fields f = node.fields("dist", "mean", "scv", "sd", first, second);
        f.exclude("mean", second);
        f.exclude(first, "scv", "sd");
        return f.oneOf("mean", first).equals("mean")
                ? factory.apply(param(f, "mean"), param(f, "scv", "sd"))
                : factory.apply(param(f, first), param(f, second));
    }

    private static Law normal(Node node) {
        Fields f = node.fields("dist", "mean", "scv", "sd");
        Law law = Law.normal(param(f, "mean"), param(f, "sd", "scv"));
        double stated = f.required("mean").number();
        if (law.mean() > stated * (1 + NOTICEABLE)) {
            node.warn("this normal law is truncated at zero, so its true mean is " + NumberText.of(law.mean())
                    + ", not " + NumberText.of(stated) + ". A gamma or lognormal law keeps the mean and sd as given.");
        }
        return law;
    }
}
