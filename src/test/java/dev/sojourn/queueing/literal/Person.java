package dev.sojourn.queueing.literal;

import java.util.ArrayList;
import java.util.List;

/** A customer, or a task of a fork. */
final class Person {
    /** The tasks that a customer has been split into. */
    static final class Brood {
        final Person parent;
        final Script.Branches fork;
        int done;
        int ended;
        boolean sent;
        boolean over;

        Brood(Person parent, Script.Branches fork) {
            this.parent = parent;
            this.fork = fork;
        }
    }

    final long id;
    /** Null for a customer. */
    final Brood brood;

    final List<Stock.Grip> taken = new ArrayList<>();
    int kind;
    double entered;
    /** Whether it has joined a station, forked or waited to retry. */
    boolean joinedAny;
    /** Whether it keeps up the place in the group that it shares with its tasks or its customer. */
    boolean inGroup;

    Desk desk;
    Piece piece;
    double joined;
    /** When its service first started here, or NaN. */
    double started = Double.NaN;

    /** Whether its patience has run out. */
    boolean impatient;

    Agenda.Alarm patience;
    /** Where it will go, once its service has ended. */
    Traveller.Goal goal;

    Person(long id, int kind, double entered, Brood brood) {
        this.id = id;
        this.kind = kind;
        this.entered = entered;
        this.brood = brood;
    }

    /** How its present station treats it. */
    Script.Terms terms() {
        return desk.stop.terms.get(kind);
    }

    Person customer() {
        return brood == null ? this : brood.parent.customer();
    }
}
