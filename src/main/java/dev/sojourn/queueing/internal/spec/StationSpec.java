package dev.sojourn.queueing.internal.spec;

import dev.sojourn.queueing.Admission;
import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.PoolOrder;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.Ranking;
import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A station.
 *
 * @param servers with pools, an infinite number that carries the breakdowns of the whole station
 */
public record StationSpec(
        String name,
        ResourceSpec servers,
        int waiting,
        @Nullable Law retry,
        @Nullable Admission admission,
        Discipline discipline,
        @Nullable Ranking ranking,
        List<Double> speeds,
        boolean speedsAtStart,
        List<PoolSpec> pools,
        PoolOrder poolOrder,
        ClassTerms common,
        Map<String, ClassTerms> byClass)
        implements Serializable {
    public Preemption preemption() {
        return servers.preemption();
    }

    public boolean isPooled() {
        return !pools.isEmpty();
    }

    public boolean isInfinite() {
        return !isPooled() && servers.isInfinite();
    }

    /** The pools' servers, or else the station's own. */
    public List<ResourceSpec> serverSets() {
        return isPooled() ? pools.stream().map(PoolSpec::servers).toList() : List.of(servers);
    }

    /** All that belongs to the station alone and can go off duty or fail. */
    public List<ResourceSpec> ownResources() {
        return Stream.concat(Stream.of(servers), pools.stream().map(PoolSpec::servers))
                .toList();
    }

    public double fewestServers() {
        return serverSets().stream().mapToDouble(set -> set.units().min()).sum();
    }

    public double mostServers() {
        return serverSets().stream().mapToDouble(ResourceSpec::most).sum();
    }

    public boolean hasShifts() {
        return serverSets().stream().anyMatch(set -> set.units().varies());
    }

    public boolean hasBreakdowns() {
        return ownResources().stream().anyMatch(set -> set.breakdowns() != null);
    }

    /** The station's terms, and then those of each class that has its own. */
    public Stream<ClassTerms> terms() {
        return Stream.concat(Stream.of(common), byClass.values().stream());
    }

    /** The laws that are drawn for a customer here. */
    public Stream<Law> customersLaws() {
        return Stream.of(
                        Stream.ofNullable(retry),
                        terms().flatMap(terms -> Stream.of(terms.service(), terms.patience(), terms.setup())),
                        pools.stream()
                                .flatMap(pool -> Stream.concat(
                                        Stream.ofNullable(pool.service()), pool.byClass().values().stream())))
                .flatMap(laws -> laws)
                .filter(Objects::nonNull);
    }

    public boolean shares() {
        return discipline == Discipline.PS;
    }

    /** Whether each priority is served in order of arrival. */
    public boolean isInOrder() {
        return ranking == null && (discipline == Discipline.FCFS || shares());
    }

    /** Whether the order of service needs each job's work when it joins. */
    public boolean ranksByWork() {
        return ranking != null
                || discipline == Discipline.SJF
                || discipline == Discipline.LJF
                || discipline == Discipline.SRPT;
    }

    /** Whether the discipline itself interrupts, within a priority. */
    public boolean interruptsByRank() {
        return discipline == Discipline.SRPT
                || discipline == Discipline.LCFS_PR
                || (ranking != null && preemption() != Preemption.NONE);
    }

    public double speedWith(int present) {
        return speeds.isEmpty() ? 1 : speeds.get(Math.max(1, Math.min(present, speeds.size())) - 1);
    }
}
