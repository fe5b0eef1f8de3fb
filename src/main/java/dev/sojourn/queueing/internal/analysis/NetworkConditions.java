package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.expression.Expression;
import dev.sojourn.internal.expression.ExpressionError;
import dev.sojourn.internal.expression.ExpressionParser;
import dev.sojourn.internal.expression.TimePattern;
import dev.sojourn.internal.expression.Vocabulary;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.NameIndex;
import dev.sojourn.queueing.internal.spec.NetworkFault;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import dev.sojourn.queueing.internal.spec.SourceSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import dev.sojourn.random.internal.Replayed;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The conditions on a network's routes and laws, parsed and checked, and what they read. */
public final class NetworkConditions implements Serializable {
    /** By their texts. */
    public final Map<String, Expression> parsed = new LinkedHashMap<>();

    public TimePattern pattern = TimePattern.NONE;

    /** Whether one reads the time, or a customer's time of entry. */
    public boolean readsTime;

    /** Whether a law reads the time of entry or a log's row, so that a draw must know its customer. */
    public boolean lawsReadCustomer;

    /** The logs that some source arrives from. */
    public final Set<String> logs = new HashSet<>();

    /** Whether one reads a count, so that a crowd can change how the network behaves. */
    public boolean readsCounts;

    private final NetworkAnalysis analysis;
    private transient @Nullable Vocabulary vocabulary;

    NetworkConditions(NetworkAnalysis analysis) {
        this.analysis = analysis;
        NetworkSpec spec = analysis.spec;
        spec.sources()
                .forEach(source -> Optional.ofNullable(source.arrivals().log()).ifPresent(logs::add));
        for (int s = 0; s < spec.sources().size(); s++) {
            SourceSpec source = spec.sources().get(s);
            NameIndex.within(NetworkFault.Part.SOURCE, Integer.toString(s + 1), () -> {
                source.to().allConditions().forEach(this::parse);
                law(source.arrivals().gap(), false);
            });
        }
        spec.resources()
                .forEach(resource ->
                        NameIndex.within(NetworkFault.Part.RESOURCE, resource.name(), () -> breakdowns(resource)));
        analysis.stations.forEach(
                station -> NameIndex.within(NetworkFault.Part.STATION, station.name, () -> station(station)));
    }

    private void station(StationAnalysis station) {
        StationSpec spec = station.spec;
        spec.customersLaws().forEach(law -> law(law, true));
        spec.ownResources().forEach(this::breakdowns);
        spec.terms().forEach(terms -> {
            law(terms.polling() == null ? null : terms.polling().switchover(), false);
            Stream.of(terms.next(), terms.abandonTo())
                    .filter(Objects::nonNull)
                    .flatMap(RouteSpec::allConditions)
                    .flatMap(text -> parse(text).names().stream())
                    .forEach(name -> station.readsOwnLine |= isLineOf(station, name));
        });
    }

    private boolean isLineOf(StationAnalysis station, String name) {
        NetworkCounts.Counted count = analysis.counts().byName.get(name);
        return count != null
                && count.kind() != NetworkCounts.Kind.NUMBER
                && (count.place() == NetworkCounts.Place.SYSTEM
                        || (count.place() == NetworkCounts.Place.STATION && count.index() == station.index));
    }

    private void breakdowns(ResourceSpec units) {
        BreakdownSpec failures = units.breakdowns();
        if (failures != null) {
            law(failures.up(), false);
            law(failures.repair(), false);
        }
    }

    private void law(@Nullable Law law, boolean forCustomer) {
        for (Law each : Cases.of(law)) {
            Replayed.Log log = each instanceof Replayed trace ? trace.log() : null;
            if (log != null && logs.contains(log.name)) {
                Checks.require(
                        forCustomer,
                        "this law is drawn for no customer, so it cannot go by the rows of the log of arrivals. Use an empirical law.");
                lawsReadCustomer = true;
            }
        }
        Cases.conditionsOf(law).forEach(text -> {
            boolean entry = parse(text).names().contains(TimePattern.ENTERED);
            if (entry && !forCustomer) {
                throw new ExpressionError(
                        text, -1, "this law is drawn for no customer, so nobody has 'entered'", "Write 'time'.");
            }
            lawsReadCustomer |= entry;
        });
    }

    private Expression parse(String text) {
        if (vocabulary == null) {
            List<String> names = new ArrayList<>(List.of(TimePattern.TIME, TimePattern.ENTERED));
            names.addAll(analysis.counts().byName.keySet());
            vocabulary = new Vocabulary("count", names).with(analysis.spec.time(), true);
        }
        Vocabulary names = vocabulary;
        Expression condition = parsed.computeIfAbsent(text, key -> ExpressionParser.condition(key, names));
        pattern = pattern.and(TimePattern.of(condition));
        for (String name : condition.names()) {
            boolean counted = analysis.counts().byName.containsKey(name);
            readsCounts |= counted;
            readsTime |= !counted;
        }
        return condition;
    }
}
