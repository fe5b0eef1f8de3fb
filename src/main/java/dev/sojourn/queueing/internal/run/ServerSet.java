package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Steps;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A station's servers: how many are on duty, which are broken, and which are taken. */
final class ServerSet {
    int duty;
    /** Servers with a customer, in service or blocked. Beyond the duty, they work overtime. */
    int occupied;

    boolean down;

    private final StationAnalysis site;
    private final Tallies ledger;
    private final EventRecorder journal;
    /** Hears of every change, with the job that has lost its server, if any. */
    private Consumer<@Nullable Job> listener = job -> {};
    /** Servers are told apart only if they fail one by one. */
    private final boolean apart;

    private final BitSet idle = new BitSet();
    private final BitSet broken = new BitSet();
    private final @Nullable Job[] holders;
    private int failures;

    ServerSet(NetworkState network, StationAnalysis site, Tallies ledger) {
        this.site = site;
        this.ledger = ledger;
        journal = network.journal;
        Steps servers = site.spec.servers();
        BreakdownSpec breakdowns = site.spec.breakdowns();
        duty = (int) servers.value(0);
        apart = breakdowns != null && breakdowns.eachServer();
        holders = new Job[apart ? duty : 0];
        idle.set(0, holders.length);
        if (servers.varies()) {
            ledger.duty.set(duty);
            servers.follow(network.sim.clock(site.name + ".shift").priority(NetworkAnalysis.STEPS), this::shift);
        }
        if (breakdowns != null) {
            Clocks up = network.sim
                    .clocks(network.near(site.name + ".up", site), breakdowns.up())
                    .priority(NetworkAnalysis.FAILURES);
            Clocks repair = network.sim
                    .clocks(network.near(site.name + ".repair", site), breakdowns.repair())
                    .priority(NetworkAnalysis.FAILURES);
            up.onFire(server -> {
                repair.start(server);
                change(server, true);
            });
            repair.onFire(server -> {
                up.start(server);
                change(server, false);
            });
            for (int server = 0; server < Math.max(1, holders.length); server++) {
                up.start(server);
            }
        }
    }

    void onChange(Consumer<@Nullable Job> next) {
        listener = next;
    }

    private void shift(double servers) {
        duty = (int) servers;
        ledger.duty.set(duty);
        occupy(0);
        journal.note(Journal.Kind.SHIFT, -1, 0, site.index);
        listener.accept(null);
    }

    private void change(int server, boolean fails) {
        journal.note(fails ? Journal.Kind.BREAKDOWN : Journal.Kind.REPAIR, -1, 0, site.index);
        if (apart) {
            broken.set(server, fails);
            idle.set(server, !fails && holders[server] == null);
            failures += fails ? 1 : -1;
            ledger.down.set((double) failures / duty);
        } else {
            down = fails;
            ledger.down.set(fails ? 1 : 0);
        }
        listener.accept(apart && fails ? holders[server] : null);
    }

    boolean hasFree() {
        return apart ? !idle.isEmpty() : !down && occupied < duty;
    }

    /** The servers on duty and in order. */
    int working() {
        return down ? 0 : duty - failures;
    }

    void take(Job job) {
        occupy(1);
        if (apart) {
            job.server = idle.nextSetBit(0);
            idle.clear(job.server);
            holders[job.server] = job;
        }
    }

    void release(Job job) {
        occupy(-1);
        if (apart) {
            holders[job.server] = null;
            idle.set(job.server, !broken.get(job.server));
        }
    }

    private void occupy(int change) {
        occupied += change;
        ledger.overtime.set(Math.max(0, occupied - duty));
    }
}
