package dev.sojourn.queueing.literal;

import dev.sojourn.queueing.Preemption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Decides who starts, by asking everybody who waits anywhere, again and again. */
final class Allocator {
    /** What a start needs. The piece is null for a repair. */
    private record Wish(
            Piece piece, int priority, List<Map<Integer, Integer>> uses, List<Map<Integer, Integer>> takes) {
        static Wish of(Piece piece) {
            return new Wish(piece, piece.priority, piece.terms.uses, piece.isFresh() ? piece.terms.takes : NOTHING);
        }

        List<Option> options() {
            return uses.stream()
                    .flatMap(used -> takes.stream().map(taken -> new Option(used, taken)))
                    .toList();
        }
    }

    private record Option(Map<Integer, Integer> used, Map<Integer, Integer> taken) {
        Map<Integer, Integer> units() {
            Map<Integer, Integer> units = new LinkedHashMap<>(used);
            taken.forEach((r, count) -> units.merge(r, count, Integer::sum));
            return units;
        }
    }

    private record Bid(int priority, long ticket, Runnable start) {}

    private static final List<Map<Integer, Integer>> NOTHING = List.of(Map.of());
    private final LiteralNetwork net;

    Allocator(LiteralNetwork net) {
        this.net = net;
    }

    /** Starts all who can start. */
    void dispatch() {
        while (true) {
            List<Bid> bids = new ArrayList<>();
            for (Stock stock : net.stocks) {
                stock.faults.stream()
                        .filter(fault -> fault.ticket > 0 && !fault.isActive())
                        .forEach(fault -> bid(stock, fault, bids));
            }
            for (Desk desk : net.desks) {
                desk.line.poll();
                desk.retime();
                bid(desk, bids);
            }
            if (bids.isEmpty()) {
                return;
            }
            if (bids.size() > 1) {
                net.saw("stations compete");
            }
            Collections.min(
                            bids,
                            Comparator.<Bid>comparingInt(bid -> -bid.priority).thenComparingLong(Bid::ticket))
                    .start
                    .run();
        }
    }

    boolean isFree(Piece piece) {
        return fits(Wish.of(piece), List.of());
    }

    private void bid(Stock stock, Stock.Fault fault, List<Bid> bids) {
        Wish wish = new Wish(null, fault.priority, stock.staff.outage.uses(), NOTHING);
        if (victims(wish) != null) {
            bids.add(new Bid(fault.priority, fault.ticket, () -> {
                net.saw("repair uses a resource");
                grant(wish, fault);
                fault.begin();
            }));
        }
    }

    private void bid(Desk desk, List<Bid> bids) {
        List<Piece> waiting = desk.line.waiting();
        for (Piece piece : waiting) {
            boolean ready = piece.terms.bulk == null
                    || !piece.isFresh()
                    || desk.line.batchOf(piece).size() >= piece.terms.bulk[0];
            if (ready && victims(Wish.of(piece)) != null) {
                bids.add(new Bid(piece.priority, piece.ticket, () -> {
                    if (waiting.size() > 1) {
                        net.saw(piece == waiting.get(0) ? "order " + desk.stop.discipline : "passing");
                    }
                    grant(Wish.of(piece), piece);
                    desk.start(piece);
                }));
                return;
            }
        }
    }

    private void grant(Wish wish, Worker worker) {
        victims(wish).forEach((victim, stock) -> {
            net.saw(stock.desk == null ? "preemption for a resource" : "preemption for a server");
            victim.interrupt(stock.staff.preemption);
        });
        Piece piece = wish.piece;
        if (piece != null && !piece.desk.shares()) {
            int missing = piece.terms.servers;
            for (Stock stock : able(piece)) {
                int count = Math.min(missing, Math.max(0, stock.free(List.of())));
                stock.seize(count, piece, piece.grips);
                missing -= count;
            }
            if (!piece.desk.pools.isEmpty()) {
                piece.desk.servers.seize(1, piece, piece.grips);
            }
        }
        Option option = wish.options().stream()
                .filter(each -> fits(each, List.of()))
                .findFirst()
                .orElseThrow();
        option.used.forEach((r, count) -> net.resources.get(r).seize(count, worker, worker.grips));
        if (!option.taken.isEmpty()) {
            net.saw("takes");
            option.taken.forEach((r, count) -> net.resources.get(r).seize(count, null, piece.took));
            piece.members.get(0).taken.addAll(piece.took);
        }
        if (wish.options().indexOf(option) > 0) {
            net.saw("second alternative");
        }
    }

    private static List<Stock> able(Piece piece) {
        Desk desk = piece.desk;
        return desk.pools.isEmpty()
                ? List.of(desk.servers)
                : desk.poolOrder.stream()
                        .filter(pool -> desk.tapeAt(pool, piece.kind) != null)
                        .toList();
    }

    private static boolean hasServers(Piece piece, Collection<Worker> without) {
        return piece == null
                || piece.desk.shares()
                || (!piece.desk.servers.isBroken(-1)
                        && able(piece).stream()
                                        .mapToInt(stock -> Math.max(0, stock.free(without)))
                                        .sum()
                                >= piece.terms.servers);
    }

    private boolean fits(Option option, Collection<Worker> without) {
        return option.units().entrySet().stream()
                .allMatch(need -> net.resources.get(need.getKey()).free(without) >= need.getValue());
    }

    private boolean hasUnits(Wish wish, Collection<Worker> without) {
        return wish.options().stream().anyMatch(option -> fits(option, without));
    }

    private boolean fits(Wish wish, Collection<Worker> without) {
        return hasServers(wish.piece, without) && hasUnits(wish, without);
    }

    /** Whom a start must interrupt, each with the units that it is interrupted for; or null if it cannot start. */
    private Map<Worker, Stock> victims(Wish wish) {
        Map<Worker, Stock> victims = new LinkedHashMap<>();
        Piece piece = wish.piece;
        for (Worker user : piece == null ? List.<Worker>of() : piece.desk.servers.users()) {
            if (!hasServers(piece, victims.keySet())
                    && piece.desk.line.outranks(piece, (Piece) user)
                    && able(piece).stream().anyMatch(stock -> yields(user, stock))) {
                victims.put(user, piece.desk.servers);
            }
        }
        if (!hasServers(piece, victims.keySet())) {
            return null;
        }
        for (Option option : wish.options()) {
            if (!hasUnits(wish, victims.keySet())) {
                Map<Worker, Stock> more = new LinkedHashMap<>(victims);
                option.units().forEach((r, count) -> addVictims(net.resources.get(r), count, wish.priority, more));
                victims.putAll(fits(option, more.keySet()) ? more : Map.of());
            }
        }
        if (!fits(wish, victims.keySet())) {
            return null;
        }
        List<Worker> latestFirst = new ArrayList<>(victims.keySet());
        Collections.reverse(latestFirst);
        for (Worker victim : latestFirst) {
            if (fits(
                    wish,
                    victims.keySet().stream().filter(other -> other != victim).toList())) {
                net.saw("victim spared");
                victims.remove(victim);
            }
        }
        return victims;
    }

    private void addVictims(Stock stock, int count, int priority, Map<Worker, Stock> victims) {
        for (Worker user : stock.staff.preemption == Preemption.NONE ? List.<Worker>of() : stock.users()) {
            if (stock.free(victims.keySet()) < count && user.priority < priority && yields(user, stock)) {
                victims.putIfAbsent(user, stock);
            }
        }
    }

    /** Whether an interruption of this user would free a unit of the stock, and is allowed. */
    private boolean yields(Worker user, Stock stock) {
        return !user.endsAt(net.agenda.now)
                && stock.free(List.of()) >= 0
                && stock.free(List.of(user)) > stock.free(List.of());
    }
}
