package dev.sojourn.queueing.literal;

import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.literal.Agenda.Phase;
import dev.sojourn.queueing.literal.Piece.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Who is next at a station: the order of service, the forming of batches, and the round of a polling server. */
final class Line {
    private final LiteralNetwork net;
    private final Desk desk;
    private final Script.Stop stop;
    private int visited;
    private int served;
    private long gate;
    private Piece called;
    private boolean moving = true;
    private boolean resting;

    Line(LiteralNetwork net, Desk desk) {
        this.net = net;
        this.desk = desk;
        stop = desk.stop;
    }

    private double rank(Piece piece) {
        if (stop.oldestFirst) {
            return piece.members.get(0).entered;
        }
        double first = stop.teams.isEmpty() ? piece.terms.service.mean() : desk.firstPoolsMean(piece.kind);
        double left = piece.stage == Stage.RUNNING ? piece.turnAt(net.agenda.now) : piece.left;
        return switch (stop.discipline) {
            case FCFS, SIRO, PS -> 0;
            case LCFS, LCFS_PR -> -piece.ticket;
            case SJF -> piece.size;
            case LJF -> -piece.size;
            case SRPT -> stop.teams.isEmpty() ? left : left * first / piece.scale;
            case SEPT -> first;
            case LEPT -> -first;
        };
    }

    private int priority(Piece piece) {
        return stop.polls ? 0 : piece.priority;
    }

    Comparator<Piece> order() {
        return Comparator.<Piece>comparingInt(p -> -priority(p))
                .thenComparingDouble(p -> rank(p) + 0.0)
                .thenComparingLong(p -> p.ticket);
    }

    boolean interruptsByRank() {
        return stop.discipline == Discipline.SRPT
                || stop.discipline == Discipline.LCFS_PR
                || (stop.oldestFirst && stop.staff.preemption != Preemption.NONE);
    }

    /** Whether the first may push the second off a server. */
    boolean outranks(Piece piece, Piece other) {
        if (piece.priority != other.priority) {
            return piece.priority > other.priority && stop.staff.preemption != Preemption.NONE;
        }
        return interruptsByRank() && rank(piece) < rank(other);
    }

    /** Those who may be started, foremost first. */
    List<Piece> waiting() {
        List<Piece> waiting = new ArrayList<>(desk.pieces(Stage.WAITING));
        waiting.sort(Comparator.<Piece>comparingInt(p -> -priority(p))
                .thenComparing(p -> !p.ahead)
                .thenComparing(order()));
        if (stop.polls) {
            waiting.removeIf(piece -> moving || !belongsToVisit(piece));
        }
        if (stop.discipline == Discipline.SIRO && !waiting.isEmpty() && !waiting.get(0).ahead) {
            long picked = net.nextToStartInRealLog(desk.name);
            waiting.sort(
                    Comparator.<Piece>comparingInt(p -> -p.priority).thenComparing(p -> p.members.get(0).id != picked));
        }
        return waiting;
    }

    /** The fresh pieces that could share a batch with this one, itself first. */
    List<Piece> batchOf(Piece first) {
        List<Piece> batch = new ArrayList<>(List.of(first));
        waiting().stream()
                .filter(p -> p != first && p.isFresh() && p.terms.bulk == first.terms.bulk)
                .forEach(batch::add);
        return batch;
    }

    private boolean belongsToVisit(Piece piece) {
        if (called != null && !called.members.isEmpty()) {
            return piece == called;
        }
        return piece.kind == visited && served < piece.terms.visitLimit && (!piece.terms.gated || piece.ticket < gate);
    }

    void call(Piece piece) {
        served += piece == called ? 0 : 1;
        called = piece;
    }

    /** Brings the server to the first class. */
    void open() {
        reach(0);
    }

    private void reach(int kind) {
        visited = kind;
        served = 0;
        gate = net.agenda.ticket();
        moving = false;
    }

    /** Moves a polling server on until it has somebody to serve, is under way, or rests. */
    void poll() {
        if (resting && !desk.present.isEmpty()) {
            resting = false;
            reach(visited);
        }
        while (stop.polls
                && !moving
                && desk.present.stream().allMatch(p -> p.piece.stage == Stage.WAITING)
                && waiting().isEmpty()) {
            if (desk.present.isEmpty() && stop.terms.stream().allMatch(terms -> terms.switchover == null)) {
                resting = true;
                return;
            }
            Script.Terms terms = stop.terms.get(visited);
            if (desk.present.stream().anyMatch(person -> person.kind == visited)) {
                net.saw(terms.gated ? "gate shuts somebody out" : "visit reaches its limit");
            }
            int next = (visited + 1) % stop.terms.size();
            if (terms.switchover == null) {
                reach(next);
            } else {
                moving = true;
                net.agenda.after(terms.switchover.next(), Phase.COMPLETION, desk.depth, () -> reach(next));
            }
        }
    }
}
