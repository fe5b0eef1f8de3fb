package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.engine.internal.value.BirthDeath;
import dev.sojourn.engine.internal.value.Jump;
import dev.sojourn.engine.internal.value.MeanField;
import dev.sojourn.engine.internal.value.PilotPath;
import dev.sojourn.engine.internal.value.Quadratic;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.Property;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One station of a {@link NetworkMeanField}: its coordinates, and its rates and tallies as functions of them. */
final class StationField {
    /** A station that holds nobody passes its customers on so many times within the model's memory. */
    private static final double AT_ONCE = 1e6;

    /**
     * One class at the station.
     *
     * @param books the tallies that count it
     * @param refusal the chance that an arrival does not join
     */
    record Visit(
            StationAnalysis station,
            ClassService terms,
            List<Tallies> books,
            Quadratic number,
            Quadratic queue,
            Quadratic completions,
            Quadratic abandonments,
            Quadratic refusal) {
        Jump joining() {
            return new Jump(number.slope(), LinearForm.ZERO).plus(counts(books, tallies -> tallies.arrivals.rate()));
        }

        Jump turningAway() {
            return counts(books, tallies -> tallies.arrivals.rate())
                    .plus(counts(books, tallies -> (terms.balks() ? tallies.balked : tallies.refused).rate()));
        }

        Jump leaving(Function<Tallies, Quantity> outcome) {
            return new Jump(number.slope().times(-1), LinearForm.ZERO)
                    .plus(counts(books, outcome))
                    .plus(counts(books, tallies -> tallies.sojourn.rate()))
                    .plus(counts(books, tallies -> tallies.wait.rate()));
        }
    }

    final List<Visit> visits = new ArrayList<>();
    private final NetworkAnalysis analysis;
    private final StationAnalysis station;
    private final TalliesByClass tallies;
    private final PilotPath pilot;

    @SuppressWarnings("NullAway") // The helpers read only the fields set before them.
    StationField(NetworkState network, StationAnalysis station, MeanField field, PilotPath pilot) {
        analysis = network.analysis;
        this.station = station;
        this.pilot = pilot;
        tallies = network.tallies.get(station.index);
        List<Quadratic> numbers = station.classes.stream()
                .map(terms -> field.coordinate(levels(tallies.parts[terms.kind()])))
                .toList();
        double present = numbers.stream().mapToDouble(Quadratic::value).sum();
        double busy = station.classes.stream().mapToDouble(this::busy).sum();
        // A class counts by the share of the servers that each of its customers has, which allows for priorities.
        List<Quadratic> claims = IntStream.range(0, numbers.size())
                .mapToObj(k -> numbers.get(k)
                        .times(
                                busy(station.classes.get(k)) > 0
                                        ? busy(station.classes.get(k))
                                                / busy
                                                * present
                                                / numbers.get(k).value()
                                        : 0))
                .toList();
        Quadratic total = claims.stream().reduce(Quadratic.constant(0), Quadratic::plus);
        Closure closure = busy > 0 ? new Closure(total, busy) : null;
        for (int k = 0; k < numbers.size(); k++) {
            ClassService terms = station.classes.get(k);
            Quadratic share = numbers.size() == 1 || closure == null
                    ? Quadratic.constant(1)
                    : claims.get(k).times(total.inverse());
            add(field, terms, numbers.get(k), share, busy(terms) > 0 ? closure : null);
        }
        if (closure != null) {
            field.reward(tallies.whole.full.average(), closure.full);
        }
    }

    private static List<LevelTally> levels(Tallies own) {
        return Stream.of(own.queue, own.serving(), own.blocked)
                .filter(LevelTally.class::isInstance)
                .map(LevelTally.class::cast)
                .toList();
    }

    /** The flow of a class through the station. That from the traffic equations has no noise, which matters near a load of 1. */
    private double throughput(ClassService terms) {
        double known = station.servesAll(terms) ? analysis.traffic.offered(station, terms) : Double.NaN;
        return Double.isNaN(known) ? pilot.mean(tallies.parts[terms.kind()].throughput()) : known;
    }

    /** The mean number of servers that a class occupies, or 0 if the pilot saw none of it. */
    private double busy(ClassService terms) {
        Tallies own = tallies.parts[terms.kind()];
        if (!(pilot.mean(own.present()) > 0 && pilot.mean(own.throughput()) > 0)) {
            return 0;
        }
        double working = station.has(Property.CONSERVING)
                ? throughput(terms) * terms.service().mean()
                : pilot.mean((own.has(Tallies.Entry.BUSY) ? own.busy : own.number).average());
        return working + pilot.mean(own.blocked.average());
    }

    /** The station's means as functions of the number present. */
    private final class Closure {
        final Quadratic busy;
        /** The rate of completions over its mean. */
        final Quadratic pace;

        final Quadratic full;

        Closure(Quadratic present, double occupied) {
            StationSpec spec = station.spec;
            double queue = pilot.mean(tallies.whole.queue.average());
            double served = pilot.mean(tallies.whole.throughput());
            double quitting = queue > 0 ? pilot.mean(tallies.whole.abandoned.rate()) / queue * occupied / served : 0;
            // Where resources make customers wait, about as many are served at once as are on average.
            double servers = Math.max(
                    occupied * (1 + 1e-4),
                    spec.isInfinite() && queue > 0
                            ? occupied + 1
                            : spec.mostServers() * (1 - pilot.mean(tallies.whole.down.average())));
            double room = station.limited ? spec.mostServers() + spec.waiting() : Double.POSITIVE_INFINITY;
            double most = analysis.open ? room : Math.min(room, analysis.population);
            IntToDoubleFunction work = n -> Math.min(n, servers) * Math.max(1e-9, spec.speedWith(n));
            BirthDeath process = new BirthDeath(
                    n -> work.applyAsDouble(n) + Math.max(0, n - servers) * quitting,
                    servers,
                    most,
                    occupied,
                    present.value(),
                    !station.classes.stream()
                            .allMatch(
                                    terms -> analysis.traffic.offered(station, terms) > 0 && station.servesAll(terms)));
            busy = process.meanOf(n -> Math.min(n, servers), present);
            Quadratic done = process.meanOf(work, present);
            pace = done.times(1 / done.value());
            full = process.meanOf(n -> n >= room ? 1 : 0, present);
        }
    }

    private void add(
            MeanField field, ClassService terms, Quadratic number, Quadratic share, @Nullable Closure closure) {
        Quadratic none = Quadratic.constant(0);
        List<Tallies> books = books(tallies, terms.kind());
        if (closure == null) {
            Quadratic passing =
                    Quadratic.linear(throughput(terms), number.slope().times(AT_ONCE / pilot.memory()));
            visits.add(new Visit(station, terms, books, number, none, passing, none, none));
            return;
        }
        Tallies own = tallies.parts[terms.kind()];
        Quadratic busy = closure.busy.times(share);
        Quadratic queue = own.has(Tallies.Entry.QUEUE) ? number.plus(busy.times(-1)) : none;
        double waiting = pilot.mean(own.queue.average());
        visits.add(new Visit(
                station,
                terms,
                books,
                number,
                queue,
                closure.pace.times(share).times(throughput(terms) / share.value()),
                queue.times(waiting > 0 ? pilot.mean(own.abandoned.rate()) / waiting : 0),
                closure.full));
        // By Little's law, the waits and sojourns sum to the areas under the queue and the number.
        for (Tallies book : books) {
            field.reward(book.queue.average(), queue);
            field.reward(book.wait.flow(), queue);
            field.reward(book.sojourn.flow(), number);
            field.reward(book.number.average(), number.plus(queue.times(-1)));
            field.reward(book.busy.average(), busy);
        }
    }

    Visit visit(int kind) {
        return visits.stream()
                .filter(visit -> visit.terms.kind() == kind)
                .findFirst()
                .orElseThrow();
    }

    /** The tallies of a class, and those of all classes if they are others. */
    static List<Tallies> books(TalliesByClass tallies, int kind) {
        return Stream.of(tallies.parts[kind], tallies.whole).distinct().toList();
    }

    /** The jump that adds 1 to a count in each of the tallies that keep it. */
    static Jump counts(List<Tallies> books, Function<Tallies, Quantity> rate) {
        return new Jump(
                LinearForm.ZERO,
                books.stream().map(rate).map(LinearForm::perTime).reduce(LinearForm.ZERO, LinearForm::plus));
    }
}
