package dev.sojourn.queueing.literal;

import static dev.sojourn.queueing.literal.Script.EXIT;

import dev.sojourn.queueing.Journal.Kind;
import dev.sojourn.queueing.WhenFull;
import dev.sojourn.queueing.literal.Agenda.Phase;
import dev.sojourn.queueing.literal.Piece.Stage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Moves customers: along routes, through the doors of stations and the group, into forks and out of the system. */
final class Traveller {
    /** Where a route has led: to a station, to the exit, or to a fork. */
    record Goal(int kind, int station, Script.Branches fork) {}

    private static final int GROUP = -1;

    final List<Person> inside = new ArrayList<>();
    /** Those held for lack of room, the longest held first. */
    final List<Person> blocked = new ArrayList<>();
    /** The customers who have a place in the group, with the class in which they came. */
    final Map<Person, Integer> places = new LinkedHashMap<>();

    final int[] orbit;
    private final LiteralNetwork net;
    private long people;

    Traveller(LiteralNetwork net) {
        this.net = net;
        orbit = new int[net.script.stops.size()];
    }

    private Person enter(int kind) {
        Person person = new Person(++people, kind, net.agenda.now, null);
        inside.add(person);
        net.log(Kind.ENTER, person, "");
        return person;
    }

    void comeFrom(Script.Inflow inflow) {
        Goal goal = follow(inflow.way(), inflow.kind(), people + 1);
        go(enter(goal.kind), goal, false);
    }

    void place(int kind) {
        Person person = enter(kind);
        person.goal = new Goal(kind, 0, null);
        if (mustWait(person, null)) {

            blocked.add(person);
        } else {
            arrive(person, net.desks.get(0), false);
        }
    }

    private Goal follow(Script.Way way, int kind, long id) {
        if (way instanceof Script.Go go) {
            return new Goal(kind, go.station(), null);
        } else if (way instanceof Script.Become become) {
            return follow(become.then(), become.kind(), id);
        } else if (way instanceof Script.InTurn turns) {
            return follow(turns.ways().get(turns.turn()[0]++ % turns.ways().size()), kind, id);
        } else if (way instanceof Script.IfFewer rule) {
            net.saw("route by a rule");
            return new Goal(kind, number(rule.station()) < rule.than() ? rule.station() : rule.otherwise(), null);
        } else if (way instanceof Script.Fewest fewest) {
            net.saw("shortest queue");
            int gap = number(fewest.one()) - number(fewest.other());
            boolean first = gap == 0 ? net.goesToInRealLog(id, fewest.one(), fewest.other()) : gap < 0;
            return new Goal(kind, first ? fewest.one() : fewest.other(), null);
        }
        return new Goal(kind, EXIT, (Script.Branches) way);
    }

    private int number(int station) {
        return net.desks.get(station).present.size();
    }

    /** A task that is sent to its join ends, as at the exit. */
    private Goal onward(Person person, Script.Way way) {
        Goal goal = follow(way, person.kind, person.id);
        boolean ends =
                person.brood != null && goal.station == person.brood.fork.join().station();
        return ends ? new Goal(goal.kind, EXIT, goal.fork) : goal;
    }

    void finish(Person person) {
        boolean ends = person.brood != null && person.brood.fork.join().station() == person.desk.index;
        person.goal = ends ? new Goal(person.kind, EXIT, null) : onward(person, person.terms().next);
        if (mustWait(person, person.desk)) {
            net.log(Kind.BLOCK, person, person.desk.name);

            net.sums.count(Script.stationName(person.goal.station) + ".blocking");
            blocked.add(person);
            person.piece.grips.forEach(grip -> grip.stock.noteDueRepairs());
        } else {
            leave(person);
        }
    }

    private boolean mustWait(Person person, Desk from) {
        Goal goal = person.goal;
        return goal.station != EXIT
                && net.script.stops.get(goal.station).terms.get(goal.kind).whenFull == WhenFull.BLOCK
                && net.desks.get(goal.station) != from
                && !hasRoom(person, goal.kind, net.desks.get(goal.station));
    }

    private void leave(Person person) {
        Desk from = person.desk;
        Goal goal = person.goal;
        if (from != null) {
            List<Stock.Grip> back = new ArrayList<>(person.taken);
            back.removeIf(grip -> !person.terms().givesBack.contains(net.resources.indexOf(grip.stock)));
            if (!back.isEmpty()) {
                net.saw("gives back");
            }
            person.taken.removeAll(back);
            Stock.letGo(back);
            from.remove(person, Kind.LEAVE);
            net.allocator.dispatch();
        }
        boolean blocks = goal.station != EXIT
                && net.script.stops.get(goal.station).terms.get(goal.kind).whenFull == WhenFull.BLOCK;
        go(person, goal, blocks || (from != null && from.index == goal.station));
    }

    /** Lets the blocked move on. A station, or the group, lets in all who fit before the next that has got room does. */
    void unblock() {
        freePlaces();
        List<Integer> doors = new ArrayList<>();
        for (noteDoors(doors); !doors.isEmpty(); doors.remove(0)) {
            for (Person person = fitting(doors.get(0)); person != null; person = fitting(doors.get(0))) {
                blocked.remove(person);
                leave(person);
                freePlaces();
                noteDoors(doors);
            }
        }
    }

    private void noteDoors(List<Integer> doors) {
        for (int door = GROUP; door < net.desks.size(); door++) {
            if (fitting(door) != null && !doors.contains(door)) {
                doors.add(door);
            }
        }
    }

    private Person fitting(int door) {
        return blocked.stream()
                .filter(person ->
                        (net.script.stops.get(person.goal.station).inGroup ? GROUP : person.goal.station) == door)
                .filter(person -> !mustWait(person, person.desk))
                .findFirst()
                .orElse(null);
    }

    void giveUp(Person person) {
        Desk from = person.desk;
        net.sums.count(from.name + ".abandonment");
        Goal goal = onward(person, person.terms().abandonTo);
        from.remove(person, Kind.ABANDON);
        net.allocator.dispatch();
        if (goal.station == EXIT) {
            exit(person, false);
        } else {
            go(person, goal, from.index == goal.station);
        }
    }

    private void endCycle(Person person, Goal goal) {
        if (goal.station == 0 && person.brood == null && person.joinedAny && net.script.inflows.isEmpty()) {
            net.saw("closed cycle");
            net.sums.count("system.throughput");
            net.sums.sample("system.sojourn", net.agenda.now - person.entered);
            person.entered = net.agenda.now;
        }
    }

    /** @param placed whether it is sure of room */
    private void go(Person person, Goal goal, boolean placed) {
        person.kind = goal.kind;
        endCycle(person, goal);
        if (goal.fork != null) {
            fork(person, goal.fork);
        } else if (goal.station == EXIT) {
            exit(person, true);
        } else {
            arrive(person, net.desks.get(goal.station), placed);
        }
    }

    private void fork(Person person, Script.Branches fork) {
        Person.Brood brood = new Person.Brood(person, fork);

        person.joinedAny = true;
        int kind = person.kind;
        for (Script.Way branch : fork.ways()) {
            Person task = new Person(++people, kind, person.entered, brood);
            inside.add(task);
            net.log(Kind.FORK, task, "");
            go(task, follow(branch, kind, task.id), false);
        }
        brood.sent = true;
        person.inGroup &= isInGroup(fork.join().station());
        review(brood);
    }

    private void exit(Person person, boolean completed) {
        Stock.letGo(person.taken);
        net.allocator.dispatch();
        inside.remove(person);
        Person.Brood brood = person.brood;
        net.log(brood == null ? Kind.EXIT : Kind.MERGE, person, "");
        if (brood == null) {
            if (completed) {
                net.sums.count("system.throughput");
            }
            if (person.joinedAny) {
                net.sums.sample("system.sojourn", net.agenda.now - person.entered);
            }
            return;
        }

        brood.ended++;
        brood.done += completed ? 1 : 0;
        boolean last = brood.done >= brood.fork.quorum()
                || brood.ended == brood.fork.ways().size();
        brood.parent.inGroup |= !brood.over
                && person.inGroup
                && (last || isInGroup(brood.fork.join().station()));
        review(brood);
    }

    /** Lets a customer go on, or be lost, once all its tasks have been sent and enough have ended. */
    private void review(Person.Brood brood) {
        Person person = brood.parent;
        boolean quorate = brood.done >= brood.fork.quorum();
        boolean allEnded = brood.ended == brood.fork.ways().size();
        if (!brood.sent || brood.over || !(quorate || allEnded)) {
            return;
        }
        brood.over = true;

        if (quorate) {
            net.saw(allEnded ? "join" : "quorum");
            go(person, onward(person, brood.fork.join()), false);
        } else {
            exit(person, false);
        }
    }

    private static boolean balks(Desk desk, int kind) {
        return desk.present.size() >= desk.stop.terms.get(kind).balksAt;
    }

    private boolean groupHasRoom(Person person, int kind, Desk desk, Person without) {
        Map<Person, Integer> others = new LinkedHashMap<>(places);
        others.keySet().removeIf(customer -> inside.stream()
                .noneMatch(one -> one != without && one.inGroup && one.customer() == customer));
        return !desk.stop.inGroup
                || places.containsKey(person.customer())
                || (others.size() < net.script.groupCapacity
                        && (kind > 0
                                || Collections.frequency(others.values(), 0) < net.script.groupCapacityOfFirstClass));
    }

    private boolean hasRoom(Person person, int kind, Desk desk) {
        return desk.hasRoom(kind) && groupHasRoom(person, kind, desk, null);
    }

    private void arrive(Person person, Desk desk, boolean placed) {
        net.sums.count(desk.name + ".arrivals");
        person.inGroup &= desk.stop.inGroup;
        freePlaces();
        if (balks(desk, person.kind)) {
            net.log(Kind.BALK, person, desk.name);
            person.inGroup = false;
            exit(person, false);
            return;
        }
        boolean allowed = desk.queue() < desk.stop.admitsBelow;
        if (allowed && (placed || hasRoom(person, person.kind, desk))) {
            admit(person, desk);
            return;
        }
        Person victim = allowed ? victim(person, desk) : null;
        if (victim != null) {
            net.saw(victim.piece.stage == Stage.RUNNING ? "displaced from service" : "displaced from the line");
            net.sums.count(desk.name + ".displaced");
            desk.remove(victim, Kind.DISPLACE);
            Stock.letGo(victim.taken);
            victim.inGroup = false;
            freePlaces();
            admit(person, desk);
            exit(victim, false);
            return;
        }
        net.sums.count(desk.name + ".blocking");
        net.log(Kind.REFUSE, person, desk.name);
        person.inGroup = false;
        if (desk.hasRoom(person.kind) && allowed) {
            net.saw("full group");
        }
        if (desk.stop.retry == null) {
            exit(person, false);
            return;
        }
        orbit[desk.index]++;
        person.joinedAny = true;
        net.agenda.after(desk.stop.retry.next(), Phase.RETRY, () -> {
            net.saw("retry");
            orbit[desk.index]--;
            arrive(person, desk, false);
        });
    }

    private Person victim(Person person, Desk desk) {
        if (desk.stop.terms.get(person.kind).whenFull != WhenFull.DISPLACE) {
            return null;
        }
        return desk.present.stream()
                .filter(other -> other.piece.stage != Stage.DONE
                        && !other.piece.endsAt(net.agenda.now)
                        && other.piece.priority < net.priority(person.kind))
                .filter(other -> desk.makesRoom(other, person.kind))
                .min(Comparator.<Person>comparingInt(other -> other.piece.priority)
                        .thenComparing(other -> other.piece.stage != Stage.WAITING)
                        .thenComparingLong(other -> -other.piece.ticket))
                .filter(other -> groupHasRoom(person, person.kind, desk, other))
                .orElse(null);
    }

    private void admit(Person person, Desk desk) {
        if (desk.stop.inGroup) {
            places.putIfAbsent(person.customer(), person.kind);
            person.inGroup = true;
        }
        desk.join(person);
    }

    private void freePlaces() {
        places.keySet().removeIf(customer -> inside.stream()
                .noneMatch(person -> person.customer() == customer && person.inGroup));
    }

    private boolean isInGroup(int station) {
        return station != EXIT && net.script.stops.get(station).inGroup;
    }
}
