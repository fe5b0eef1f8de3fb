package dev.sojourn.queueing.literal;

import dev.sojourn.queueing.Preemption;
import java.util.ArrayList;
import java.util.List;

/** What waits for units, works with them, and can be interrupted: a service or a repair. */
abstract class Worker {
    /** The servers and the units that it uses. */
    final List<Stock.Grip> grips = new ArrayList<>();

    final int priority;
    /** Its turn among all who have joined any line. */
    long ticket;

    Agenda.Alarm alarm;

    Worker(int priority) {
        this.priority = priority;
    }

    abstract boolean isActive();

    /** The rule is that of the units that it loses. */
    abstract void interrupt(Preemption rule);

    boolean endsAt(double time) {
        return isActive() && alarm != null && alarm.time() == time;
    }
}
