package dev.sojourn.queueing.internal.run;

import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.station.ComposedStation;
import dev.sojourn.queueing.internal.station.ServedClass;
import dev.sojourn.queueing.internal.station.line.Lane;
import dev.sojourn.queueing.internal.station.service.BulkService;
import dev.sojourn.queueing.internal.station.service.ClockPool;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A customer or a task, with its present visit to a station. The object is used again after it has left. */
@SuppressWarnings("NullAway.Init")
public // Those fields are set on joining or blocking, and read only in that state.
final class Customer extends Job {
    /** The time of joining, for one that has joined nothing yet. */
    public static final double NEVER = -1;

    public final int id;
    public int kind;
    /** The class in which it entered, and the one that its source named. */
    int origin;

    int nominal;

    /** Its neighbours in a line, among those in service, or among the spare objects. */
    public @Nullable Customer next;

    public @Nullable Customer previous;
    /** Its index in a heap. */
    public int position;

    /** How its station treats it. This stays as it was on joining, though a route may change the class before it has left. */
    public ServedClass served;

    public Lane lane;
    /** Whether its service has started for good. */
    public boolean started;
    /** Whether its service began in this instant, and may yet be interrupted in it. */
    public boolean tentative;
    /** Whether it was interrupted, and goes before the others of its priority. */
    public boolean ahead;
    /** Whether its service time has been drawn in this visit. */
    public boolean drawn;
    /** Whether its patience ran out while its start was tentative. */
    public boolean expired;
    /** Whether it is sure of a place at the station that it is about to enter. */
    public boolean placed;

    /** The clock of its service, which is kept while the service is paused. */
    public ClockPool.@Nullable Slot clock;

    public ClockPool.@Nullable Slot patience;
    public ClockPool.@Nullable Slot setup;
    /** The service time, where it is drawn beforehand, and the part of it that is not yet on a clock. */
    public double work;

    public double left;
    /** With pools, the mean service time of those for which the work was drawn. */
    public double mean;
    /** The log that it arrived from, and its row there. They are kept only where a law reads them. */
    @Nullable
    String log;

    int row;

    /** In a paired run, the key of its draws. */
    long key;

    // These come last of the doubles, and so lie beside the class: every visit touches them.
    public double entered;
    public double joined;
    /** The sum of the waits so far. */
    public double waited;

    public BulkService.@Nullable Batch batch;

    /** While it is blocked or in orbit: the station that has no room, and the way there. */
    public ComposedStation target;

    public Destination route;

    /** For a task, the join that waits for it; for one that has forked, its own. */
    public ForkJoin.@Nullable Join join;

    public ForkJoin.Join forked;
    int branch;

    GroupOccupancy.@Nullable Place place;
    /** The places in groups that a customer who has forked shares with all its tasks. */
    @Nullable
    List<GroupOccupancy.Place> party;

    /** In a paired run, how many draws of the kinds that can be repeated it has made in this visit. */
    int repeats;

    public Customer(int id) {
        this.id = id;
    }

    /** Whether it goes before another customer of its priority at its station. */
    public boolean precedes(Customer other) {
        if (ahead != other.ahead) {
            return ahead;
        }
        return rank != other.rank ? rank < other.rank : order < other.order;
    }

    @Override
    public boolean isDue() {
        return state == IN_SERVICE && served.station.service.isDue(this);
    }

    @Override
    public double presentRank() {
        return served.station.order.presentRank(this);
    }

    @Override
    public void interrupt(Preemption rule) {
        served.station.interruptions.interrupt(this, rule);
    }
}
