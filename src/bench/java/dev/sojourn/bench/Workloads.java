package dev.sojourn.bench;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;

import dev.sojourn.engine.Model;
import dev.sojourn.files.ModelFile;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Route;
import dev.sojourn.random.Law;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** The models that the benchmarks run, built as a user builds them. */
final class Workloads {
    private Workloads() {}

    static Model of(String name) {
        return switch (name) {
            case "W1" -> queue(0.9, 1, Law.exponential(mean(1)));
            case "W2" -> link(100, 140, Law.hyperexponential(mean(1), scv(10)));
            case "W2m" -> link(100, 140, Law.exponential(mean(1)));
            case "W3" -> link(10_000, 10_000, Law.hyperexponential(mean(1), scv(10)));
            case "W4" -> line(0.8, Collections.nCopies(50, Law.erlang(2, mean(1))));
            case "W4x10" -> line(0.8, Collections.nCopies(500, Law.erlang(2, mean(1))));
            case "W5", "W6", "W7", "mesh30" -> ModelFile.read(file(name)).model();
            default -> throw new IllegalArgumentException("unknown workload " + name);
        };
    }

    static Model queue(double rate, int servers, Law service) {
        return Queueing.builder()
                .station("desk", s -> s.servers(servers).service(service))
                .source("desk", Arrivals.poisson(rate))
                .build();
    }

    static Model link(int circuits, double rate, Law holding) {
        return LossNetwork.builder()
                .link("trunk", link -> link.circuits(circuits))
                .calls("calls", calls -> calls.rate(rate).holding(holding).route("trunk"))
                .build();
    }

    static Model line(double rate, List<Law> services) {
        Queueing.Builder builder = Queueing.builder().source("s0", Arrivals.poisson(rate));
        for (int i = 0; i < services.size(); i++) {
            Law service = services.get(i);
            Route next = i + 1 < services.size() ? Route.to("s" + (i + 1)) : Route.exit();
            builder.station("s" + i, s -> s.service(service).next(next));
        }
        return builder.build();
    }

    /** Three links of 100 circuits, each the first choice of one class and on the second route of the others. */
    static Model triangle(int reserve, double... rates) {
        List<String> names = List.of("ab", "bc", "ac");
        LossNetwork.Builder builder = LossNetwork.builder();
        names.forEach(name -> builder.link(name, link -> link.circuits(100).reserve(reserve)));
        for (int i = 0; i < 3; i++) {
            int own = i;
            builder.calls(names.get(i), calls -> calls.rate(rates[own])
                    .holding(Law.exponential(mean(1)))
                    .route(names.get(own))
                    .route(names.get((own + 1) % 3), names.get((own + 2) % 3)));
        }
        return builder.build();
    }

    /** A workload as a model file. */
    static Path file(String name) {
        return Path.of("src/bench/models", name.toLowerCase(Locale.ROOT) + ".yaml");
    }
}
