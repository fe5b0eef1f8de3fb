package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Measure;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.analysis.FlowGraph;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.random.Law;
import dev.sojourn.stats.internal.ErlangModel;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What Erlang's formulas say of a station: where a search can start, and how many customers one rare episode can take. */
final class ErlangFormulas {
    private static final Set<Feature> SIMPLE =
            EnumSet.of(Feature.ROOM, Feature.CLASSES, Feature.MIXED_LINE, Feature.PATIENCE);

    private final NetworkAnalysis analysis;
    private final StationAnalysis station;
    private @Nullable ErlangModel model;

    private ErlangFormulas(NetworkAnalysis analysis, StationAnalysis station) {
        this.analysis = analysis;
        this.station = station;
    }

    static void declare(
            NetworkAnalysis analysis, Map<String, NetworkMeasures.Subject> subjects, Map<MeasureSpec, Measure> extras) {
        for (StationAnalysis station : analysis.stations) {
            if (!station.classes.isEmpty() && !station.spec.isInfinite() && !station.has(Feature.CONDITIONAL_LAW)) {
                ErlangFormulas formulas = new ErlangFormulas(analysis, station);
                for (String name : analysis.lone ? List.of(station.name, NetworkSpec.SYSTEM) : List.of(station.name)) {
                    formulas.declare(Objects.requireNonNull(subjects.get(name)), extras);
                }
            }
        }
    }

    private void declare(NetworkMeasures.Subject subject, Map<MeasureSpec, Measure> extras) {
        double episode = episode();
        near(subject.get("blocking"), ErlangModel::blocking).episode = episode;
        near(subject.get("abandonment"), ErlangModel::abandonment).episode = episode;
        near(subject.get("queue"), ErlangModel::queue);
        near(subject.get("wait"), ErlangModel::meanWait);
        near(subject.get("number"), erlang -> erlang.queue() + erlang.busy());
        near(subject.get("sojourn"), erlang -> (erlang.queue() + erlang.busy()) / rate() / (1 - erlang.blocking()));
        near(subject.get("utilization"), erlang -> erlang.busy() / station.spec.mostServers());
        extras.forEach((extra, measure) -> {
            double time = extra.argument();
            if (extra.statistic() == MeasureSpec.Statistic.ABOVE && extra.of().equals(subject.name() + ".wait")) {
                near(measure, erlang -> erlang.waitAbove(time)).episode =
                        extra.series().isWhole() ? episode : Double.NaN;
            } else if (extra.statistic() == MeasureSpec.Statistic.SERVICE_LEVEL
                    && extra.of().equals(subject.name())) {
                near(measure, erlang -> (1 - erlang.waitAbove(time)) * (1 - erlang.blocking() - erlang.abandonment()));
            }
        });
    }

    private DeclaredMeasure near(Measure measure, ToDoubleFunction<ErlangModel> formula) {
        DeclaredMeasure declared = (DeclaredMeasure) measure;
        declared.approximation = () -> rate() > 0 ? formula.applyAsDouble(model()) : Double.NaN;
        return declared;
    }

    private double rate() {
        return station.classes.stream()
                .mapToDouble(visit -> analysis.traffic.atLeast(station, visit))
                .sum();
    }

    private ErlangModel model() {
        if (model == null) {
            double work = 0;
            double leaving = 0;
            for (ClassService visit : station.classes) {
                double share = analysis.traffic.atLeast(station, visit) / rate();
                work += share * visit.service().mean();
                leaving +=
                        visit.patience() == null ? 0 : share / visit.patience().mean();
            }
            double servers = station.spec.serverSets().stream()
                    .mapToDouble(set -> set.units().mean())
                    .sum();
            model = new ErlangModel(
                    rate(), work, (int) Math.max(1, Math.round(servers)), station.spec.waiting(), 1 / leaving);
        }
        return model;
    }

    /**
     * The bound holds for fixed servers under single Poisson arrivals that never exceed their capacity, with one service law
     * that has no long tail. Anything else can cause long episodes, and gets NaN.
     */
    private double episode() {
        Law law = station.classes.get(0).service();
        double mean = law.mean();
        double scv = law.variance() / (mean * mean);
        boolean simple = station.feeders.isEmpty()
                && Arrays.stream(Feature.values())
                        .allMatch(feature -> SIMPLE.contains(feature) || !station.has(feature))
                && !station.any(visit -> !visit.service().equals(law))
                && law.isIndependent()
                && (station.spec.waiting() == 0 || law.moment(4) <= 24.001 * Math.pow(mean, 4));
        double peak = 0;
        for (int c = 0; simple && c < station.classes.size(); c++) {
            for (FlowGraph.Move move : analysis.traffic.movesInto(station, station.classes.get(c))) {
                ArrivalProcess source =
                        analysis.spec.sources().get(-1 - move.from()).arrivals();
                Law gap = source.gap();
                boolean poisson = move.random()
                        && gap != null
                        && gap.isExponential()
                        && source.isSingle()
                        && source.factor() == null;
                peak += poisson && gap != null ? move.share() * source.speed().max() / gap.mean() : Double.NaN;
            }
        }
        return simple && analysis.population == 0
                ? ErlangModel.episode(peak * mean / station.spec.mostServers(), scv)
                : Double.NaN;
    }
}
