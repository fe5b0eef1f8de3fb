package dev.sojourn.queueing.literal;

import static dev.sojourn.queueing.literal.Script.MANY;

import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.Journal.Kind;
import dev.sojourn.queueing.PoolOrder;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.WhenFull;
import dev.sojourn.queueing.literal.Agenda.Phase;
import dev.sojourn.queueing.literal.Piece.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A station: who is present, and how their services start, run and stop. */
final class Desk {
    final int index;
    final String name;
    final Script.Stop stop;
    final Stock servers;
    final Line line;
    final List<Stock> pools = new ArrayList<>();
    /** The pools in the order in which they are tried. */
    final List<Stock> poolOrder = new ArrayList<>();

    final List<Person> present = new ArrayList<>();
    private final LiteralNetwork net;
    private final Agenda agenda;
    /** For each server that has ended or lost a service and not begun another, the time of that. */
    private final List<Double> warm = new ArrayList<>();

    int depth;

    Desk(LiteralNetwork net, int index, Script.Stop stop) {
        this.net = net;
        this.index = index;
        this.stop = stop;
        agenda = net.agenda;
        name = stop.name;
        servers = new Stock(net, name, stop.staff, this);
        stop.teams.forEach(team -> pools.add(new Stock(net, name + ".p" + pools.size(), team.staff(), this)));
        poolOrder.addAll(pools);
        line = new Line(net, this);
    }

    boolean shares() {
        return stop.discipline == Discipline.PS;
    }

    List<Piece> pieces(Stage stage) {
        return present.stream()
                .map(person -> person.piece)
                .filter(piece -> piece.stage == stage)
                .distinct()
                .toList();
    }

    int count(Stage stage) {
        return (int)
                present.stream().filter(person -> person.piece.stage == stage).count();
    }

    int queue() {
        return count(Stage.WAITING) + count(Stage.SETUP);
    }

    List<Stock> serverSets() {
        return pools.isEmpty() ? List.of(servers) : pools;
    }

    Script.Tape tapeAt(Stock pool, int kind) {
        return stop.teams.get(pools.indexOf(pool)).service()[kind];
    }

    double firstPoolsMean(int kind) {
        return pools.stream()
                .map(pool -> tapeAt(pool, kind))
                .filter(tape -> tape != null)
                .findFirst()
                .orElseThrow()
                .mean();
    }

    /** Whether {@code waiting} limits the queue itself, as the servers do not say how many can be served. */
    private boolean limitsQueue() {
        boolean needsUnits = stop.terms.stream()
                .anyMatch(t -> !t.uses.get(0).isEmpty() || !t.takes.get(0).isEmpty());
        return stop.bulk != null || (needsUnits && pools.isEmpty() && servers.onDuty == MANY);
    }

    boolean hasRoom(int kind) {
        if (!limitsQueue()) {
            long staff = serverSets().stream()
                    .mapToLong(stock -> Math.max(stock.onDuty, stock.grips.size()))
                    .sum();
            return present.size() < staff + stop.waiting;
        }
        return count(Stage.WAITING) < stop.waiting
                || (stop.bulk == null && stop.terms.get(kind).whenFull != WhenFull.BLOCK && couldStart(kind));
    }

    private boolean couldStart(int kind) {
        return net.allocator.isFree(new Piece(this, new Person(0, kind, 0, null), net.priority(kind), 0));
    }

    /** Whether pushing this customer out would be of use to one of that class. */
    boolean makesRoom(Person person, int kind) {
        if (!limitsQueue() || count(Stage.WAITING) < stop.waiting || person.piece.stage == Stage.WAITING) {
            return true;
        }
        List<Stock.Grip> all = new ArrayList<>(person.taken);
        all.addAll(person.piece.grips);
        all.forEach(grip -> grip.stock.grips.remove(grip));
        boolean starts = couldStart(kind);
        all.forEach(grip -> grip.stock.grips.add(grip));
        return starts;
    }

    /** A batch that started in this instant, and has room for this piece. */
    private Piece openBatch(Piece piece) {
        return pieces(Stage.RUNNING).stream()
                .filter(batch -> piece.terms.bulk != null && batch.terms.bulk == piece.terms.bulk)
                .filter(batch ->
                        batch.members.get(0).started == agenda.now && batch.members.size() < batch.terms.bulk[1])
                .findFirst()
                .orElse(null);
    }

    void join(Person person) {
        Piece piece = new Piece(this, person, net.priority(person.kind), agenda.ticket());
        person.desk = this;
        person.piece = piece;
        person.joined = agenda.now;
        person.joinedAny = true;
        person.started = Double.NaN;
        person.goal = null;
        net.log(Kind.JOIN, person, name);
        person.patience = null;
        person.impatient = false;
        if (stop.measuresWork) {
            draw(piece);
            piece.size = piece.work;
        }
        Piece batch = openBatch(piece);
        present.add(person);
        retime();
        if (batch != null) {
            net.saw("late joiner of a batch");
            absorb(batch, piece);
            begin(person);
        }
        net.allocator.dispatch();
        if (Double.isNaN(person.started)) {
            runPatience(person);
        }
    }

    /** Draws the work before a server is known. At pools that is the time at the first, which is then a constant. */
    private void draw(Piece piece) {
        piece.scale = pools.isEmpty() ? 1 : firstPoolsMean(piece.kind);
        piece.work = pools.isEmpty() ? piece.terms.service.next() : piece.scale;
        piece.left = piece.work;
    }

    /** Patience that runs out in the instant of a start counts only if that start is undone. */
    private void runPatience(Person person) {
        Script.Tape tape = person.terms().patience;
        if (tape != null && person.patience == null) {
            person.patience = agenda.after(person.impatient ? 0 : tape.next(), Phase.GIVING_UP, () -> {
                person.patience = null;
                person.impatient = true;
                if (Double.isNaN(person.started)) {
                    net.traveller.giveUp(person);
                }
            });
        }
    }

    private static void absorb(Piece batch, Piece other) {
        // A tape is read for the first of a batch alone, unless it was read on joining.
        other.work = other.desk.stop.measuresWork ? other.work : Double.NaN;
        batch.absorbed.add(other);
        batch.members.add(other.members.get(0));
        other.members.get(0).piece = batch;
    }

    /** The piece has just been given its servers and units. */
    void start(Piece piece) {
        line.call(piece);
        piece.began = agenda.ticket();
        for (Stock pool : List.copyOf(poolOrder)) {
            boolean used = piece.grips.stream().anyMatch(grip -> grip.stock == pool);
            if (used
                    && (stop.poolOrder == PoolOrder.IN_TURN
                            || (stop.poolOrder == PoolOrder.UNTIL_FULL && pool.free(List.of()) == 0))) {
                poolOrder.remove(pool);
                poolOrder.add(pool);
            }
        }
        if (piece.terms.bulk != null && piece.isFresh()) {
            line.batchOf(piece).stream().limit(piece.terms.bulk[1]).skip(1).forEach(other -> absorb(piece, other));
        }
        if (!warm.remove((Double) agenda.now) && piece.terms.setup != null) {
            piece.stage = Stage.SETUP;
            net.log(Kind.SETUP, piece.members.get(0), name);
            piece.alarm = agenda.after(piece.terms.setup.next(), Phase.COMPLETION, depth, () -> run(piece));
        } else {
            run(piece);
        }
    }

    private void run(Piece piece) {
        if (!pools.isEmpty()) {
            List<Script.Tape> tapes = pools.stream()
                    .filter(pool -> piece.grips.stream().anyMatch(grip -> grip.stock == pool))
                    .map(pool -> tapeAt(pool, piece.kind))
                    .toList();
            double scale = tapes.stream().mapToDouble(Script.Tape::mean).sum() / tapes.size();
            if (Double.isNaN(piece.work)) {
                piece.work = tapes.stream().mapToDouble(Script.Tape::next).sum() / tapes.size();
                piece.left = piece.work;
            } else {
                piece.work *= scale / piece.scale;
                piece.left *= scale / piece.scale;
            }
            piece.scale = scale;
            net.saw(tapes.size() > 1 ? "two pools at once" : "pool");
        }
        if (Double.isNaN(piece.work)) {
            draw(piece);
        }
        piece.stage = Stage.RUNNING;
        piece.members.forEach(this::begin);
        if (!piece.midTurn) {
            piece.turn = piece.terms.quantum > 0
                    ? Math.min(piece.left, piece.terms.quantum) + piece.terms.overhead
                    : piece.left;
        }
        piece.midTurn = false;
        piece.since = agenda.now;
        piece.speed = 0;
        piece.alarm = null;
        setSpeed(piece, speed(piece));
        retime();
    }

    private void begin(Person person) {
        net.log(Kind.START, person, name);
        person.started = Double.isNaN(person.started) ? agenda.now : person.started;
    }

    private double speed(Piece piece) {
        double speed = stop.speeds[Math.min(present.size(), stop.speeds.length) - 1];
        if (!shares()) {
            return speed;
        }
        double weights = pieces(Stage.RUNNING).stream()
                .mapToDouble(other -> other.terms.weight)
                .sum();
        return speed * Math.min(1, (servers.onDuty - servers.broken()) * piece.terms.weight / weights);
    }

    /** Gives every running piece the speed that it should have. */
    void retime() {
        if (!stop.speedsAtStart && (shares() || stop.speeds.length > 1)) {
            pieces(Stage.RUNNING).stream()
                    .sorted(Comparator.comparingLong(piece -> piece.began))
                    .forEach(piece -> setSpeed(piece, speed(piece)));
        }
    }

    private void setSpeed(Piece piece, double speed) {
        if (speed != piece.speed) {
            if (piece.speed > 0) {
                net.saw(shares() ? "processor sharing" : "change of speed");
            }
            piece.turn -= piece.speed * (agenda.now - piece.since);
            piece.since = agenda.now;
            piece.speed = speed;
            agenda.cancel(piece.alarm);
            piece.alarm =
                    speed == 0 ? null : agenda.after(piece.turn / speed, Phase.COMPLETION, depth, () -> endTurn(piece));
        }
    }

    private void endTurn(Piece piece) {
        if (piece.terms.quantum > 0 && piece.left > piece.terms.quantum) {
            net.saw("end of a turn");
            net.log(Kind.INTERRUPT, piece.members.get(0), name);
            piece.left -= piece.terms.quantum;
            halt(piece);
            piece.ahead = false;
            piece.ticket = agenda.ticket();
            return;
        }
        piece.stage = Stage.DONE;

        if (piece.members.size() > 1) {
            net.saw("bulk service");
        }
        for (Person person : piece.members) {
            net.log(Kind.FINISH, person, name);
            net.sums.count(name + ".throughput");
        }
        retime();

        for (Person person : List.copyOf(piece.members)) {
            net.traveller.finish(person);
            net.traveller.unblock();
        }
    }

    /** Stops the piece, and frees what it uses. */
    private void halt(Piece piece) {
        if (piece.stage == Stage.RUNNING || piece.stage == Stage.DONE) {
            warm.add(agenda.now);
        }
        agenda.cancel(piece.alarm);
        piece.stage = Stage.WAITING;
        Stock.letGo(piece.grips);
        retime();
    }

    void interrupt(Piece piece, Preemption rule) {
        piece.members.forEach(person -> net.log(Kind.INTERRUPT, person, name));
        if (piece.stage == Stage.RUNNING) {
            net.saw("interruption with " + rule);
            keepWork(piece, rule);
        }
        halt(piece);
        if (piece.members.get(0).started == agenda.now) {
            net.saw("start undone");
            piece.absorbed.forEach(own -> own.members.get(0).piece = own);
            piece.members.forEach(person -> person.started = Double.NaN);
            piece.absorbed.forEach(own -> runPatience(own.members.get(0)));
            piece.absorbed.clear();
            piece.members.subList(1, piece.members.size()).clear();
        }
        piece.ahead = !piece.isFresh() && !line.interruptsByRank();
        if (piece.isFresh()) {
            piece.members.get(0).taken.removeAll(piece.took);
            Stock.letGo(piece.took);
            runPatience(piece.members.get(0));
        }
    }

    private void keepWork(Piece piece, Preemption rule) {
        if (rule == Preemption.RESTART) {
            piece.left = piece.work;
        } else if (rule == Preemption.RESAMPLE && stop.measuresWork) {
            draw(piece);
        } else if (rule == Preemption.RESAMPLE) {
            piece.work = Double.NaN;
        } else if (piece.terms.quantum > 0) {
            piece.turn = piece.turnAt(agenda.now);
            piece.midTurn = true;
        } else {
            piece.left = piece.turnAt(agenda.now);
        }
    }

    /** Takes a customer out, for whatever reason. */
    void remove(Person person, Kind how) {
        Piece piece = person.piece;
        net.log(how, person, name);
        net.sums.sample(name + ".sojourn", agenda.now - person.joined);
        net.sums.sample(name + ".wait", (Double.isNaN(person.started) ? agenda.now : person.started) - person.joined);
        agenda.cancel(person.patience);
        present.remove(person);
        piece.members.remove(person);
        person.desk = null;
        if (Double.isNaN(person.started)) {
            person.taken.removeAll(piece.took);
            Stock.letGo(piece.took);
        }
        if (piece.members.isEmpty()) {
            halt(piece);
        }
        retime();
        line.poll();
    }
}
