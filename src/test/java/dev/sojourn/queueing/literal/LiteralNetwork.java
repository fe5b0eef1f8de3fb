package dev.sojourn.queueing.literal;

import dev.sojourn.queueing.Journal.Event;
import dev.sojourn.queueing.Journal.Kind;
import dev.sojourn.queueing.literal.Agenda.Phase;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The manual's rules for a queueing network, followed to the letter with lists and searches. It shares only enums and the
 * record of an event with the real network. Where the rules leave a pick to chance, it takes the one in the real log.
 */
final class LiteralNetwork {
    final Script script;
    final Agenda agenda = new Agenda();
    final Sums sums = new Sums();
    final Allocator allocator = new Allocator(this);
    final Traveller traveller;
    final List<Desk> desks = new ArrayList<>();
    final List<Stock> resources = new ArrayList<>();
    /** The resources, and all servers and pools. */
    final List<Stock> stocks = new ArrayList<>();

    final List<Event> log = new ArrayList<>();
    /** The features that have had an effect. */
    final Set<String> seen = new TreeSet<>();

    private final List<Event> realLog;

    /** @param completions the stations, in the order in which they complete within an instant */
    LiteralNetwork(Script script, List<Integer> completions, List<Event> realLog) {
        this.script = script;
        this.realLog = realLog;
        traveller = new Traveller(this);
        script.resources.forEach(staff -> resources.add(new Stock(this, "r" + resources.size(), staff, null)));
        stocks.addAll(resources);
        for (Script.Stop stop : script.stops) {
            Desk desk = new Desk(this, desks.size(), stop);
            desks.add(desk);
            stocks.add(desk.servers);
            stocks.addAll(desk.pools);
        }
        desks.forEach(desk -> desk.depth = completions.indexOf(desk.index));
    }

    /** A station to which no route leads has no shifts or breakdowns. */
    void run(double horizon, Set<String> visited) {
        stocks.stream()
                .filter(stock -> stock.desk == null || visited.contains(stock.desk.name))
                .forEach(Stock::open);
        script.inflows.forEach(this::awaitArrival);
        for (int k = 0; k < script.kinds.size(); k++) {
            for (int i = 0; i < script.kinds.get(k).population(); i++) {
                traveller.place(k);
            }
        }
        for (Desk desk : desks) {
            desk.line.open();
            allocator.dispatch();
            traveller.unblock();
        }
        for (Agenda.Alarm next = agenda.takeBefore(horizon); next != null; next = agenda.takeBefore(horizon)) {
            if (next.time() > agenda.now) {
                sums.pass(this, next.time() - agenda.now);
            }
            agenda.now = next.time();
            next.action().run();
            allocator.dispatch();
            traveller.unblock();
            if (log.size() > realLog.size() + 1000) {
                return;
            }
        }
        sums.pass(this, horizon - agenda.now);
        sums.close(this, horizon);
    }

    private void awaitArrival(Script.Inflow inflow) {
        agenda.after(inflow.gaps().next(), Phase.ARRIVAL, () -> {
            awaitArrival(inflow);
            for (int i = 0; i < inflow.batch(); i++) {
                traveller.comeFrom(inflow);
                traveller.unblock();
            }
        });
    }

    int priority(int kind) {
        return script.kinds.get(kind).priority();
    }

    void log(Kind kind, Person person, String place) {
        saw(kind.name());
        log.add(new Event(
                agenda.now, kind, person == null ? 0 : person.id, person == null ? "" : "c" + person.kind, place));
    }

    void saw(String feature) {
        seen.add(feature);
    }

    long nextToStartInRealLog(String station) {
        return realLog.stream()
                .skip(log.size())
                .filter(event -> event.kind() == Kind.START && event.station().equals(station))
                .mapToLong(Event::customer)
                .findFirst()
                .orElse(0);
    }

    /** Whether the customer goes to the first of two stations. A task that is sent to its join is seen to merge. */
    boolean goesToInRealLog(long customer, int one, int other) {
        Event next = realLog.stream()
                .skip(log.size())
                .filter(event ->
                        event.customer() == customer && event.kind() != Kind.LEAVE && event.kind() != Kind.ENTER)
                .findFirst()
                .orElse(null);
        if (next != null && next.kind() == Kind.MERGE) {
            return traveller.inside.stream()
                    .anyMatch(task -> task.id == customer
                            && task.brood != null
                            && task.brood.fork.join().station() == one);
        }
        return next == null || !next.station().equals(Script.stationName(other));
    }
}
