package dev.sojourn.queueing.literal;

import dev.sojourn.queueing.Preemption;
import java.util.ArrayList;
import java.util.List;

/** A piece of work: the service of one customer, or of a batch. */
final class Piece extends Worker {
    enum Stage {
        WAITING,
        SETUP,
        RUNNING,
        DONE
    }

    final Desk desk;
    final int kind;

    final Script.Terms terms;
    final List<Person> members = new ArrayList<>();
    /** The pieces that the other members of a batch had while they waited. */
    final List<Piece> absorbed = new ArrayList<>();

    /** What its customer took for it. */
    final List<Stock.Grip> took = new ArrayList<>();

    Stage stage = Stage.WAITING;

    /** Whether an interruption has put it at the head of its priority. */
    boolean ahead;
    /** The work by which it was ranked on joining. */
    double size;
    /** The service time, and what was left of it when the present turn began. NaN until it is drawn. */
    double work = Double.NaN;

    double left = Double.NaN;
    /** What was left at {@link #since} of the turn with its overhead; or of the service, if there are no turns. */
    double turn;
    /** The mean service time of the pools for which {@link #left} holds. */
    double scale = 1;

    double since;
    double speed;
    /** The order in which the pieces of its station got their servers. */
    long began;
    /** Whether it is to go on with a turn that was interrupted. */
    boolean midTurn;

    Piece(Desk desk, Person first, int priority, long ticket) {
        super(priority);
        this.desk = desk;
        this.ticket = ticket;
        kind = first.kind;
        terms = desk.stop.terms.get(kind);
        members.add(first);
    }

    boolean isFresh() {
        return Double.isNaN(members.get(0).started);
    }

    @Override
    boolean isActive() {
        return stage == Stage.SETUP || stage == Stage.RUNNING;
    }

    @Override
    boolean endsAt(double time) {
        return stage == Stage.RUNNING && super.endsAt(time);
    }

    @Override
    void interrupt(Preemption rule) {
        desk.interrupt(this, rule == Preemption.NONE ? desk.stop.staff.preemption : rule);
    }

    /** What is left of the turn at this time. */
    double turnAt(double time) {
        return turn - speed * (time - since);
    }
}
