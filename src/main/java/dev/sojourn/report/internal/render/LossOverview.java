package dev.sojourn.report.internal.render;

import dev.sojourn.experiment.Comparison;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import dev.sojourn.report.internal.text.Digits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a planner looks for first in a loss network with a topology or with many classes: the total blocking, the classes
 * that lose the greatest share, and the fullest links.
 *
 * @param worst the blocking of those classes, which have all lost calls
 * @param fullest the utilization of those links
 * @param models how many models are compared, or 1. The estimates are those of the first
 */
record LossOverview(Estimate total, List<Estimate> worst, int classes, List<Estimate> fullest, int links, int models) {
    private static final String TOTAL = "system.blocking";
    private static final int SHOWN = 10;

    static Optional<LossOverview> of(Result result) {
        return of(result, 1);
    }

    static Optional<LossOverview> of(Comparison comparison) {
        return of(comparison.models().get(0), comparison.models().size());
    }

    /** Only such a network gives its classes an overflow and its links a utilization. */
    private static Optional<LossOverview> of(Result result, int models) {
        Set<String> names = new LinkedHashSet<>();
        result.estimates().forEach(estimate -> names.add(estimate.name()));
        List<Estimate> classes =
                owners(names, ".overflow", ".blocking").map(result::get).toList();
        List<Estimate> links =
                owners(names, ".occupancy", ".utilization").map(result::get).toList();
        return names.contains(TOTAL) && !classes.isEmpty() && !links.isEmpty()
                ? Optional.of(new LossOverview(
                        result.get(TOTAL), greatest(classes), classes.size(), greatest(links), links.size(), models))
                : Optional.empty();
    }

    /** The wanted measure of everything that has both. */
    private static Stream<String> owners(Set<String> names, String sign, String wanted) {
        return names.stream()
                .filter(name -> name.endsWith(sign))
                .map(name -> name.substring(0, name.length() - sign.length()) + wanted)
                .filter(names::contains);
    }

    private static List<Estimate> greatest(List<Estimate> estimates) {
        return estimates.stream()
                .filter(estimate -> estimate.value() > 0)
                .sorted(Comparator.comparingDouble(Estimate::value).reversed())
                .limit(SHOWN)
                .toList();
    }

    /**
     * The watched measures that deserve a place of their own, after the total if that is one. Of classes that are watched
     * in their dozens, those are the worst.
     */
    List<String> featured(Result result) {
        List<String> watched = result.watched();
        boolean many =
                watched.stream().filter(name -> name.contains(".blocking")).count() > 2 * SHOWN;
        return Stream.of(
                        rows(List.of(total)).stream().filter(watched::contains),
                        watched.stream().filter(name -> !name.contains(".blocking")),
                        rows(worst).stream().filter(watched::contains),
                        watched.stream().filter(name -> !many))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** The names under which these measures are shown. Among three models or more, each pair has its own difference. */
    List<String> rows(List<Estimate> estimates) {
        List<String> pairs = new ArrayList<>(models > 2 ? List.of() : List.of(""));
        for (int i = 0; i < models && models > 2; i++) {
            for (int j = i + 1; j < models; j++) {
                pairs.add("[" + Comparison.letter(i) + "-" + Comparison.letter(j) + "]");
            }
        }
        return estimates.stream()
                .flatMap(estimate -> pairs.stream().map(pair -> estimate.name() + pair))
                .toList();
    }

    /** The class or the link of a measure. */
    static String owner(Estimate estimate) {
        return estimate.name().substring(0, estimate.name().lastIndexOf('.'));
    }

    String worstHeading() {
        return "The worst pairs" + among(worst, classes);
    }

    String fullestHeading() {
        return "The fullest links" + among(fullest, links);
    }

    private String among(List<Estimate> shown, int all) {
        return (models > 1 ? " in A" : "")
                + (shown.size() < all ? " (" + shown.size() + " of " + Digits.count(all) + ")" : "");
    }
}
