package dev.sojourn.queueing.literal;

import static dev.sojourn.queueing.literal.Script.EXIT;
import static dev.sojourn.queueing.literal.Script.MANY;

import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.PoolOrder;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.ShiftEnd;
import dev.sojourn.queueing.WhenFull;
import dev.sojourn.queueing.literal.Script.Go;
import dev.sojourn.queueing.literal.Script.Staff;
import dev.sojourn.queueing.literal.Script.Stop;
import dev.sojourn.queueing.literal.Script.Tape;
import dev.sojourn.queueing.literal.Script.Terms;
import dev.sojourn.queueing.literal.Script.Way;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Draws a small script. With an even seed all times lie on a coarse grid, so that most instants have several events. Some
 * scripts have few features and some have many, so the smallest that fails is easy to read.
 */
final class RandomScript {
    private enum Style {
        SINGLE,
        POOLS,
        BULK,
        SETUP,
        POLLING,
        QUANTUM,
        SHARING
    }

    private final Script script = new Script();
    private final SplittableRandom random;
    private final boolean ties;
    private final boolean closed;
    private final double richness;
    private final int stations;
    private final int kinds;
    private final int resources;
    private final boolean[] blocks;

    private RandomScript(long seed) {
        random = new SplittableRandom(seed);
        ties = seed % 2 == 0;
        richness = any(0.3, 0.7, 1.0, 1.5);
        closed = has(0.15);
        stations = 1 + random.nextInt(4);
        kinds = 1 + random.nextInt(3);
        resources = has(0.6) ? 1 + random.nextInt(3) : 0;
        blocks = new boolean[stations];
        for (int s = 0; s < stations; s++) {
            blocks[s] = has(closed ? 0.5 : 0.2);
        }
    }

    static Script of(long seed) {
        return new RandomScript(seed).draw();
    }

    private Script draw() {
        for (int k = 0; k < kinds; k++) {
            script.kinds.add(new Script.Kind(random.nextInt(3), closed ? 1 + random.nextInt(3) : 0));
            if (!closed) {
                Way way = has(0.3) ? way(-1) : new Go(k == 0 ? 0 : random.nextInt(stations));
                script.inflows.add(
                        new Script.Inflow(k, tape(any(2.0, 4.0)), has(0.2) ? 2 + random.nextInt(2) : 1, way));
            }
        }
        for (int r = 0; r < resources; r++) {
            Staff staff = staff(2 + random.nextInt(2), r);
            staff.preemption = has(0.4) ? any(Preemption.values()) : Preemption.NONE;
            script.resources.add(staff);
        }
        boolean grouped = has(0.25);
        for (int s = 0; s < stations; s++) {
            script.stops.add(stop(s));
            script.stops.get(s).inGroup = grouped && (!closed || blocks[s]) && random.nextInt(3) > 0;
        }
        script.stops.forEach(this::settleDraws);
        script.groupCapacity = 2 + random.nextInt(4);
        script.groupCapacityOfFirstClass = has(0.3) ? 1 + random.nextInt(2) : MANY;
        return script;
    }

    /** Says when tapes are read. Where work may restart that depends on who can interrupt, so the times are constants there. */
    private void settleDraws(Stop stop) {
        boolean byWork = stop.oldestFirst
                || List.of(Discipline.SJF, Discipline.LJF, Discipline.SRPT, Discipline.PS)
                        .contains(stop.discipline);
        stop.measuresWork = byWork || stop.terms.get(0).quantum > 0;
        boolean restarts = stop.staff.preemption == Preemption.RESTART
                || script.resources.stream().anyMatch(staff -> staff.preemption == Preemption.RESTART);
        for (int k = 0; k < kinds; k++) {
            Terms terms = stop.terms.get(k);
            if (terms.service != null && restarts && !stop.measuresWork) {
                terms.service = new Tape(terms.service.values[0] + 0.25);
            }
            for (Script.Team team : stop.teams) {
                // An order by work gives a job one quantile at all pools, which a tape does not have.
                team.service()[k] =
                        byWork && team.service()[k] != null ? new Tape(team.service()[k].mean()) : team.service()[k];
            }
        }
    }

    private boolean has(double chance) {
        return random.nextDouble() < chance * richness;
    }

    @SafeVarargs
    private <T> T any(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Binary fractions whose mean is exact, so that no sum or ratio is rounded. */
    private Tape tape(double mean) {
        double[] values = new double[ties ? 8 : 128];
        int grid = ties ? 2 : 1 << 20;
        for (int i = 0; i < values.length / 2; i++) {
            values[i] = mean * random.nextInt(2 * grid + 1) / grid;
            values[values.length - 1 - i] = 2 * mean - values[i];
        }
        return new Tape(values);
    }

    private Staff staff(int count, int repairers) {
        Staff staff = new Staff();
        staff.first = count;
        staff.second = count;
        if (has(0.2)) {
            staff.second = any(count - 1, count + 1, 0);
            staff.change = any(3.0, 5.0);
            staff.period = staff.change + any(1.0, 3.0);
            staff.shiftEnd = any(ShiftEnd.values());
        }
        if (has(0.2)) {
            staff.outage = new Script.Outage(
                    tape(8),
                    tape(1),
                    staff.period == 0 && random.nextBoolean(),
                    has(0.3),
                    repairers > 0 && has(0.5) ? units(repairers) : List.of(Map.of()),
                    random.nextInt(4));
        }
        return staff;
    }

    private List<Map<Integer, Integer>> units(int among) {
        return has(0.3) ? List.of(bundle(among), bundle(among)) : List.of(bundle(among));
    }

    private Map<Integer, Integer> bundle(int among) {
        Map<Integer, Integer> units = new TreeMap<>();
        for (int i = has(0.3) ? 2 : 1; i > 0; i--) {
            units.put(random.nextInt(among), any(1, 1, 1, 2));
        }
        return units;
    }

    private Stop stop(int at) {
        Stop stop = new Stop();
        stop.name = Script.stationName(at);
        Style style = has(0.6) ? any(Style.values()) : Style.SINGLE;
        // Shares of a processor are rounded, which would decide ties.
        style = style == Style.SHARING && ties ? Style.SINGLE : style;
        stop.polls = style == Style.POLLING;
        stop.staff = staff(stop.polls ? 1 : any(1, 1, 2, 3), resources);
        stop.staff.second = stop.polls ? Math.min(1, stop.staff.second) : stop.staff.second;
        stop.staff.period = stop.staff.second == stop.staff.first ? 0 : stop.staff.period;
        if (style == Style.SHARING) {
            stop.discipline = Discipline.PS;
        } else if (!stop.polls) {
            stop.staff.preemption = has(0.4) ? any(Preemption.values()) : Preemption.NONE;
            order(stop, style);
        }
        if (style == Style.POOLS) {
            pools(stop);
        } else if (!stop.polls && has(0.15)) {
            stop.staff = new Staff();
            stop.staff.first = MANY;
            stop.staff.second = MANY;
        }
        stop.bulk = style == Style.BULK ? new int[] {any(1, 2), any(2, 3, MANY)} : null;
        boolean unlimited = stop.staff.first == MANY && stop.teams.isEmpty();
        int least = stop.bulk != null ? 2 : unlimited && blocks[at] ? 1 : 0;
        stop.waiting = (blocks[at] || (!closed && has(0.35))) && (!unlimited || resources > 0)
                ? least + random.nextInt(3)
                : MANY;
        stop.retry = !blocks[at] && has(0.15) ? tape(2) : null;
        stop.admitsBelow = stop.retry != null && has(0.3) ? 2 : MANY;
        if (has(0.12)) {
            stop.speeds = new double[] {1, 2, any(0.5, 1.0, 4.0)};
            stop.speedsAtStart = style != Style.SHARING && random.nextBoolean();
        }
        Way next = way(at);
        for (int k = 0; k < kinds; k++) {
            Terms terms = terms(stop, style, at);
            terms.next = next instanceof Go && !has(0.3) ? next : k == 0 ? next : way(at);
            stop.terms.add(terms);
        }
        return stop;
    }

    private void order(Stop stop, Style style) {
        if (style != Style.QUANTUM && has(0.5)) {
            Discipline drawn = any(Discipline.values());
            stop.oldestFirst = drawn == Discipline.PS;
            // The literal network takes a random pick from the real log, which shows it only where nobody competes.
            boolean hidden = drawn == Discipline.SIRO && (resources > 0 || style != Style.SINGLE);
            stop.discipline = stop.oldestFirst || hidden ? Discipline.FCFS : drawn;
        }
    }

    private void pools(Stop stop) {
        stop.poolOrder = any(PoolOrder.values());
        stop.staff.first = MANY;
        stop.staff.second = MANY;
        stop.staff.period = 0;
        stop.staff.outage = stop.staff.outage != null && stop.staff.outage.each() ? null : stop.staff.outage;
        for (int p = 0; p < 2; p++) {
            Tape[] service = new Tape[kinds];
            for (int k = 0; k < kinds; k++) {
                service[k] = k % 2 != p && k > 0 && has(0.4) ? null : tape(any(1.0, 2.0));
            }
            stop.teams.add(new Script.Team(staff(any(1, 2), resources), service));
        }
    }

    private Terms terms(Stop stop, Style style, int at) {
        Terms terms = new Terms();
        terms.service = style == Style.POOLS ? null : tape(any(0.5, 1.0, 1.0, 2.0));
        boolean displaces = !closed && style != Style.BULK && has(0.4);
        terms.whenFull = blocks[at] ? WhenFull.BLOCK : displaces ? WhenFull.DISPLACE : WhenFull.DROP;
        terms.balksAt = !closed && has(0.1) ? 2 + random.nextInt(3) : MANY;
        if (has(0.25) && (style != Style.SHARING || resources > 0)) {
            terms.patience = tape(any(1.0, 2.0));
            terms.abandonTo = closed || has(0.4) ? new Go(later(at)) : terms.abandonTo;
        }
        if (resources > 0) {
            terms.uses = random.nextInt(3) > 0 ? units(resources) : terms.uses;
            boolean mayTake = style != Style.BULK && style != Style.POLLING;
            terms.takes = mayTake && has(0.25) ? units(resources) : terms.takes;
            terms.givesBack = closed || has(0.4) ? List.of(random.nextInt(resources)) : terms.givesBack;
        }
        switch (style) {
            case POOLS -> terms.servers = has(0.2) ? 2 : 1;
            case BULK -> terms.bulk = has(0.25) ? new int[] {any(1, 2), 2} : stop.bulk;
            case SETUP -> terms.setup = has(0.2) ? null : tape(0.5);
            case POLLING -> {
                terms.gated = random.nextInt(3) == 0;
                terms.visitLimit = terms.gated ? MANY : any(1, 2, MANY);
                terms.switchover = random.nextBoolean() ? tape(0.5) : null;
            }
            case QUANTUM -> {
                terms.quantum = any(0.25, 0.5, 1.0);
                terms.overhead = any(0.0, 0.25);
            }
            case SHARING -> terms.weight = stop.staff.first == 1 && stop.staff.period == 0 ? any(1, 2) : 1;
            case SINGLE -> {}
        }
        return terms;
    }

    private int later(int from) {
        int end = closed ? 0 : EXIT;
        return from + 1 == stations ? end : random.nextBoolean() ? from + 1 : random.nextInt(from + 1, stations);
    }

    /** A route that mostly leads on from a station, and from the last to the exit or the first. */
    private Way way(int from) {
        int one = later(from);
        int other = later(from);
        boolean open = one > from && other > from && !blocks[one] && !blocks[other];
        return switch (has(0.5) ? random.nextInt(6) : -1) {
            case 0 ->
                new Script.InTurn(List.of(new Go(one), new Go(other), new Go(random.nextInt(stations))), new int[1]);
            case 1 -> closed ? new Go(one) : new Script.Become(random.nextInt(kinds), new Go(one));
            case 2 -> open && one != other ? new Script.Fewest(one, other) : new Go(one);
            case 3 -> one > from ? new Script.IfFewer(one, 2, other) : new Go(one);
            case 4, 5 -> open ? fork(one, other) : new Go(one);
            default -> new Go(one);
        };
    }

    private Way fork(int one, int other) {
        int join = later(Math.max(one, other) - (has(0.2) ? 1 : 0));
        if (join != EXIT && blocks[join]) {
            return new Go(one);
        }
        List<Way> ways =
                has(0.3) ? List.of(new Go(one), new Go(other), new Go(one)) : List.of(new Go(one), new Go(other));
        return new Script.Branches(ways, new Go(join), closed || random.nextBoolean() ? ways.size() : ways.size() - 1);
    }
}
