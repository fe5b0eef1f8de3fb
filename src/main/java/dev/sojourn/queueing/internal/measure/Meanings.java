package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Dimension;
import dev.sojourn.engine.Measure;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.SeriesSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in plain words what each measure of a network stands for. */
final class Meanings {
    private Meanings() {}

    /** Describes one of the measures that every network has, which are known by the end of their names. */
    static void standard(DeclaredMeasure measure, boolean anyClosed) {
        boolean system = measure.name.startsWith(NetworkSpec.SYSTEM + ".");
        String what = measure.name.substring(measure.name.lastIndexOf('.') + 1);
        Dimension dimension =
                switch (what) {
                    case "wait", "sojourn", "overrun" -> Dimension.TIME;
                    case "throughput" -> Dimension.RATE;
                    default -> measure.dimension;
                };
        measure.means(
                dimension,
                switch (what) {
                    case "number" -> "The mean number of customers present, waiting or in service.";
                    case "queue" -> "The mean number of customers waiting.";
                    case "wait" ->
                        system
                                ? "The mean of all of a customer's waiting, from arrival to departure."
                                : "The mean time that a customer waits here, until served or until giving up.";
                    case "sojourn" ->
                        system
                                ? "The mean time from a customer's arrival to departure"
                                        + (anyClosed ? ", or of one round in a closed class." : ".")
                                : "The mean time that a customer spends here, waiting and in service.";
                    case "utilization" -> "The share of their time on duty for which the servers or units are in use.";
                    case "throughput" -> "The rate at which customers finish.";
                    case "blocking" -> "The share of arrivals who find no room.";
                    case "abandonment" -> "The share of arrivals who give up waiting.";
                    case "balking" -> "The share of arrivals who see the queue and do not join it.";
                    case "displaced" -> "The share of arrivals who are pushed out by others.";
                    case "busy" -> "The mean number of units in use.";
                    case "setup" -> "The mean number of servers that are being set up.";
                    case "blocked" ->
                        "The mean number of customers who are done here, but have no room at the next place.";
                    case "orbit" -> "The mean number of customers who found no room and will try again.";
                    case "overtime" ->
                        "Work past the end of a shift: the time in all for a run to a horizon, or else the mean number at it.";
                    case "down" -> "The share of time for which a server or unit is broken.";
                    case "arrived" -> "The mean number of customers who arrive in one run.";
                    case "completed" -> "The mean number of customers who finish in one run.";
                    case "lost" -> "The mean number of customers who leave unserved in one run.";
                    case "left" -> "The mean number of customers who are still inside when the run ends.";
                    case "overrun" -> "The mean time from closing until the last customer has left.";
                    default -> "";
                });
    }

    /** Subjects that share their tallies, as a lone station and the system do, have the same measures. */
    static void twins(Collection<NetworkMeasures.Subject> subjects, Map<String, DeclaredMeasure> measures) {
        Map<Tallies, String> firsts = new HashMap<>();
        for (NetworkMeasures.Subject subject : subjects) {
            String first = firsts.putIfAbsent(subject.tallies(), subject.name());
            for (String what : first == null
                    ? List.<String>of()
                    : Stream.concat(subject.measures().keySet().stream(), Stream.of("arrived", "completed", "lost"))
                            .toList()) {
                DeclaredMeasure twin = measures.get(subject.name() + "." + what);
                if (twin != null && measures.containsKey(first + "." + what)) {
                    twin.sameAs = first + "." + what;
                }
            }
        }
    }

    /** Describes a measure that the user added. */
    static void added(Measure measure, MeasureSpec spec, Timekeeping time) {
        double x = spec.argument();
        boolean counts = spec.isOverTime();
        String values = spec.series().isTime() ? times(spec.series()) : spec.of();
        Dimension own = counts ? Dimension.NUMBER : Dimension.TIME;
        switch (spec.statistic()) {
            case SERVICE_LEVEL ->
                measure.means(
                        Dimension.SHARE,
                        "The share of arrivals at " + spec.of() + " whose service starts within " + time.naturalText(x)
                                + "."
                                + (Double.isNaN(spec.ignored())
                                        ? ""
                                        : " Those who give up within " + time.naturalText(spec.ignored())
                                                + " are left out."));
            case ABOVE ->
                measure.means(
                        Dimension.SHARE,
                        counts
                                ? "The share of time for which " + values + " is above " + NumberText.of(x) + "."
                                : "The share of " + values + " that are longer than " + time.naturalText(x) + ".");
            case QUANTILE ->
                measure.means(
                        own,
                        counts
                                ? "The number that " + values + " stays within for " + NumberText.of(100 * x)
                                        + "% of the time."
                                : "The time within which " + NumberText.of(100 * x) + "% of " + values + " end.");
            case MOMENT ->
                measure.means(
                        x == 1 ? own : Dimension.NUMBER,
                        "The mean of " + values + (x == 1 ? "" : ", to the power of " + NumberText.of(x)) + ".");
        }
    }

    private static String times(SeriesSpec series) {
        int dot = series.of().lastIndexOf('.');
        String place = series.across().isEmpty() ? series.of().substring(0, dot) : String.join(", ", series.across());
        return (series.of().endsWith(".wait") ? "the waits" : "the stays")
                + (place.equals(NetworkSpec.SYSTEM) ? " in the system" : " at " + place)
                + (series.outcomes().isEmpty()
                        ? ""
                        : series.outcomes().stream()
                                .map(outcome -> outcome.name().toLowerCase(Locale.ROOT))
                                .collect(Collectors.joining(" or ", " (", " only)")));
    }
}
