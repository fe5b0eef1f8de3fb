package dev.sojourn.queueing.literal;

import dev.sojourn.queueing.Journal.Kind;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.ShiftEnd;
import dev.sojourn.queueing.literal.Agenda.Phase;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A station's servers, a pool or a resource: numbered units, with their shifts and failures. */
final class Stock {
    /** One unit in somebody's hands. The user is null if the unit is taken. */
    static final class Grip {
        final Stock stock;
        final int unit;
        final Worker user;

        Grip(Stock stock, int unit, Worker user) {
            this.stock = stock;
            this.unit = unit;
            this.user = user;
        }
    }

    /** The failure of one unit, or with {@code unit} below 0 of all, and its repair. Its ticket is 0 until that is due. */
    final class Fault extends Worker {
        final int unit;
        private double work = Double.NaN;
        private double left;

        Fault(int unit) {
            super(staff.outage.priority());
            this.unit = unit;
        }

        boolean covers(int other) {
            return unit < 0 || unit == other;
        }

        @Override
        boolean isActive() {
            return alarm != null;
        }

        void begin() {
            if (Double.isNaN(work)) {
                work = staff.outage.repair().next();
                left = work;
            }
            alarm = net.agenda.after(left, Phase.FAILURE, () -> {
                faults.remove(this);
                net.log(Kind.REPAIR, null, name);
                age(unit);
                letGo(grips);
            });
        }

        @Override
        void interrupt(Preemption rule) {
            net.saw("interrupted repair");
            left = rule == Preemption.RESTART ? work : alarm.time() - net.agenda.now;
            work = rule == Preemption.RESAMPLE ? Double.NaN : work;
            net.agenda.cancel(alarm);
            alarm = null;
            letGo(grips);
        }
    }

    /** The lowest priority first, and of those the last to have joined. */
    private static final Comparator<Worker> LEAST_FIRST =
            Comparator.<Worker>comparingInt(p -> p.priority).thenComparingLong(p -> -p.ticket);

    final String name;
    final Script.Staff staff;
    final List<Grip> grips = new ArrayList<>();
    final List<Fault> faults = new ArrayList<>();
    /** The station whose servers these are, or null. */
    final Desk desk;

    private final LiteralNetwork net;
    int onDuty;

    Stock(LiteralNetwork net, String name, Script.Staff staff, Desk desk) {
        this.net = net;
        this.name = name;
        this.staff = staff;
        this.desk = desk;
        onDuty = staff.first;
    }

    void open() {
        if (staff.period > 0) {
            net.agenda.after(staff.change, Phase.SHIFT, () -> changeShift(true));
        }
        if (staff.outage != null) {
            for (int unit = staff.outage.each() ? 0 : -1; unit < (staff.outage.each() ? onDuty : 0); unit++) {
                age(unit);
            }
        }
    }

    boolean isBroken(int unit) {
        return faults.stream().anyMatch(fault -> fault.covers(unit));
    }

    int broken() {
        return isBroken(-1) ? onDuty : faults.size();
    }

    /** How many units would be free without these users; below 0 in overtime. */
    int free(Collection<Worker> without) {
        long held = grips.stream()
                .filter(grip -> !isBroken(grip.unit) && (grip.user == null || !without.contains(grip.user)))
                .count();
        return onDuty - broken() - (int) held;
    }

    /** Takes the idle units with the lowest numbers. */
    void seize(int count, Worker user, List<Grip> into) {
        for (int unit = 0, got = 0; got < count; unit++) {
            int number = unit;
            if (!isBroken(unit) && grips.stream().noneMatch(grip -> grip.unit == number)) {
                Grip grip = new Grip(this, unit, user);
                grips.add(grip);
                into.add(grip);
                got++;
            }
        }
    }

    /** Units are freed in the reverse of the order in which they were seized. */
    static void letGo(List<Grip> held) {
        Collections.reverse(held);
        for (Grip grip : held) {
            grip.stock.grips.remove(grip);
            grip.stock.noteDueRepairs();
        }
        held.clear();
    }

    /** Those who work on these units, in the order in which they are interrupted. */
    List<Worker> users() {
        return grips.stream()
                .map(grip -> grip.user)
                .filter(user -> user != null && user.isActive())
                .distinct()
                .sorted(
                        desk == null
                                ? LEAST_FIRST
                                : Comparator.comparing(
                                        user -> (Piece) user, desk.line.order().reversed()))
                .toList();
    }

    private void changeShift(boolean toSecond) {
        onDuty = toSecond ? staff.second : staff.first;
        net.log(Kind.SHIFT, null, name);
        net.agenda.after(
                toSecond ? staff.period - staff.change : staff.change, Phase.SHIFT, () -> changeShift(!toSecond));
        if (staff.shiftEnd == ShiftEnd.SUSPEND) {
            List<Worker> ending =
                    users().stream().filter(user -> user.endsAt(net.agenda.now)).toList();
            for (Worker user : users()) {
                long held = grips.stream()
                        .filter(grip -> grip.user == null || !ending.contains(grip.user))
                        .count();
                if (held > onDuty && !ending.contains(user)) {
                    net.saw("suspension at a shift's end");
                    user.interrupt(staff.preemption);
                }
            }
        }
    }

    private void age(int unit) {
        net.agenda.after(staff.outage.up().next(), Phase.FAILURE, () -> {
            Fault fault = new Fault(unit);
            faults.add(fault);
            net.log(Kind.BREAKDOWN, null, name);
            noteDueRepairs();
            if (!staff.outage.finishes()) {
                for (Worker user : struck(fault)) {
                    net.saw((desk == null ? "resource" : "server") + (unit < 0 ? "s fail together" : " fails alone"));
                    user.interrupt(staff.preemption);
                }
            } else if (!struck(fault).isEmpty()) {
                net.saw("job finishes before a repair");
            }
        });
    }

    private List<Worker> struck(Fault fault) {
        return users().stream()
                .filter(user -> grips.stream().anyMatch(grip -> grip.user == user && fault.covers(grip.unit)))
                .toList();
    }

    /** A repair is due at once, or when the jobs in hand have finished. One that needs nothing begins at once. */
    void noteDueRepairs() {
        faults.sort(Comparator.comparingInt(fault -> fault.unit));
        for (Fault fault : faults) {
            if (fault.ticket == 0 && (!staff.outage.finishes() || struck(fault).isEmpty())) {
                fault.ticket = net.agenda.ticket();
                if (staff.outage.uses().get(0).isEmpty()) {
                    fault.begin();
                }
            }
        }
    }
}
