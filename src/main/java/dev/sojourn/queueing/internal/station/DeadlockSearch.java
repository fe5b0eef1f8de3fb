package dev.sojourn.queueing.internal.station;

import dev.sojourn.engine.Halt;
import dev.sojourn.queueing.internal.resource.Allocation;
import dev.sojourn.queueing.internal.resource.Failures;
import dev.sojourn.queueing.internal.resource.Hold;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.resource.ResourceState;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.ForkJoin;
import dev.sojourn.queueing.internal.run.GroupOccupancy;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds customers that wait for each other in a circle, for room or for units. A job in service is taken to let go of all
 * that it holds some day, and every shift to come round. So a deadlock can begin only when a job starts to wait, and only
 * that job needs a search: if it can move, so can all who wait for it.
 */
public final class DeadlockSearch {
    /** What the search knows about one reason to wait, which many jobs may share. */
    public static final class Mark {
        private long seenInRound;
        private long clearedInSearch;
        /** What was lacking when it was last found stuck, and a job that holds it. */
        private String lacking = "";

        private boolean lacksUnits;
        private @Nullable Job holder;
    }

    private final NetworkState network;
    /** By group, and then by class with one more for all classes. */
    private final Mark[][] groups;

    private long search;
    private long round;
    private boolean cleared;

    // The obstacle that the latest test has met.
    private String lacking = "";
    private boolean lacksUnits;
    private @Nullable Job holder;

    public DeadlockSearch(NetworkState network) {
        this.network = network;
        NetworkSpec spec = network.analysis.spec;
        groups = new Mark[spec.groups().size()][spec.classes().size() + 1];
        for (Mark[] marks : groups) {
            Arrays.setAll(marks, kind -> new Mark());
        }
    }

    /** Halts the run if the job can never move. */
    public void check(Job job) {
        search++;
        // A reason met again on the way counts as stuck. If it is then cleared by another way, the search is repeated.
        do {
            round++;
            cleared = false;
            if (obstacle(job) == null) {
                return;
            }
        } while (cleared);
        throw new Halt(Halt.Reason.DEADLOCK, describe(job));
    }

    /** The reason why a job is stuck, or null if it is not. */
    private @Nullable Mark obstacle(Job job) {
        if (job instanceof Failures.Repair repair) {
            return job.state == Job.WAITING ? lacks(repair.allocation()) : null;
        }
        Customer customer = (Customer) job;
        return switch (job.state) {
            case Job.WAITING ->
                customer.patience != null || customer.served.mayEscape ? null : lacks(customer.lane.allocation);
            case Job.BLOCKED, Job.IN_ORBIT -> {
                Mark mark = lacksRoom(customer.target);
                yield mark != null ? mark : lacksPlace(customer, customer.target.analysis.group);
            }
            case Job.FORKED -> lacksTasks(customer.forked);
            default -> null;
        };
    }

    private boolean isStuck(Job job, String what, boolean units) {
        if (obstacle(job) == null) {
            return false;
        }
        lacking = what;
        lacksUnits = units;
        holder = job;
        return true;
    }

    /** Whether the mark must be looked into, which is noted. If not, {@link #verdict} knows the answer. */
    private boolean opens(Mark mark) {
        if (mark.clearedInSearch == search || mark.seenInRound == round) {
            return false;
        }
        mark.seenInRound = round;
        return true;
    }

    private @Nullable Mark verdict(Mark mark) {
        return mark.clearedInSearch == search ? null : mark;
    }

    private void close(Mark mark, boolean moves) {
        if (moves) {
            mark.clearedInSearch = search;
            cleared = true;
        } else {
            mark.lacking = lacking;
            mark.lacksUnits = lacksUnits;
            mark.holder = holder;
        }
    }

    private @Nullable Mark lacks(Allocation allocation) {
        if (opens(allocation.mark)) {
            boolean met = true;
            for (int i = 0; met && i < allocation.demands.length; i++) {
                met = allocation.demands[i].isObtainable(this);
            }
            close(allocation.mark, met);
        }
        return verdict(allocation.mark);
    }

    /** How many units of a resource can ever be free at once, counted until there are enough. */
    public int obtainable(ResourceState resource, int enough) {
        Failures failures = resource.failures;
        String name = resource.spec.name();
        boolean shared = resource.isShared();
        int units = resource.spec.most() - resource.held;
        if (failures != null && !failures.waiting.isEmpty()) {
            for (Failures.Repair repair : failures.waiting) {
                if (!(failures.byUnit && failures.isHeld(repair.unit)) && isStuck(repair, name, true)) {
                    if (!failures.byUnit) {
                        return 0;
                    }
                    units--;
                }
            }
        }
        for (int i = 0; i <= resource.holders.size() && units < enough; i++) {
            Hold ring = i < resource.holders.size() ? resource.holders.get(i).head() : resource.kept;
            for (Hold hold = ring.next; !hold.equals(ring) && units < enough; hold = hold.next) {
                Job repair = failures != null && failures.byUnit ? failures.waitingRepair(hold.unit) : null;
                if (!isStuck(hold.job, name, shared) && (repair == null || !isStuck(repair, name, true))) {
                    units += hold.units;
                }
            }
        }
        return units;
    }

    private @Nullable Mark lacksRoom(ComposedStation station) {
        if (station.room.mayMakeRoom()) {
            return null;
        }
        if (opens(station.mark)) {
            String name = station.analysis.name;
            boolean moves = false;
            for (int i = 0; !moves && i < station.lanes.size(); i++) {
                Customer first = station.lanes.get(i).first();
                moves = first != null && !isStuck(first, name, false);
            }
            if (!station.analysis.limitsQueue) {
                for (Iterator<Customer> held = station.departures.held.iterator(); !moves && held.hasNext(); ) {
                    moves = !isStuck(held.next(), name, false);
                }
            }
            close(station.mark, moves);
        }
        return verdict(station.mark);
    }

    private @Nullable Mark lacksPlace(Customer customer, int group) {
        if (group < 0 || network.groups.admits(customer, group)) {
            return null;
        }
        boolean ofClass = network.groups.isFullFor(customer.kind, group);
        Mark mark = groups[group][ofClass ? customer.kind + 1 : 0];
        if (opens(mark)) {
            List<GroupOccupancy.Place> places = network.groups.taken.get(group);
            boolean moves = false;
            for (int i = 0; !moves && i < places.size(); i++) {
                GroupOccupancy.Place place = places.get(i);
                Customer owner = place.owner;
                moves = (!ofClass || place.kind == customer.kind)
                        && (owner == null || !isStuck(owner, owner.served.station.analysis.name, false));
            }
            close(mark, moves);
        }
        return verdict(mark);
    }

    private @Nullable Mark lacksTasks(ForkJoin.Join join) {
        if (opens(join.mark)) {
            int stuck = 0;
            for (Customer task : join.tasks) {
                stuck += task != null && isStuck(task, "", false) ? 1 : 0;
            }
            close(join.mark, join.canSpare(stuck));
        }
        return verdict(join.mark);
    }

    /** Follows the obstacles from a job that is stuck until one comes round again, and names that cycle. */
    private String describe(Job first) {
        List<Mark> path = new ArrayList<>();
        Mark mark = obstacle(first);
        while (mark != null && !path.contains(mark)) {
            path.add(mark);
            mark = mark.holder == null ? null : obstacle(mark.holder);
        }
        List<Mark> cycle = path.subList(Math.max(0, path.indexOf(mark)), path.size());
        List<String> names = new ArrayList<>();
        List<String> holders = new ArrayList<>();
        for (Mark step : cycle) {
            if (!step.lacking.isEmpty()
                    && (names.isEmpty() || !names.get(names.size() - 1).equals(step.lacking))) {
                names.add(step.lacking);
            }
            if (step.lacksUnits && step.holder != null) {
                holders.add("'" + step.lacking + "' is held " + whereabouts(step.holder));
            }
        }
        if (names.size() == 1 || (names.size() > 1 && !names.get(0).equals(names.get(names.size() - 1)))) {
            names.add(names.get(0));
        }
        return "deadlock in the cycle " + String.join(" -> ", names) + ": "
                + (holders.isEmpty()
                        ? "each holds a customer who waits for room at the next. Add places, or let one of them drop or retry."
                        : "whoever holds one waits for the next (" + String.join("; ", holders)
                                + "). Take them together or always in one order, give them back sooner, or add units.");
    }

    private static String whereabouts(Job job) {
        if (job instanceof Failures.Repair repair) {
            return "up by the repair of '" + repair.place() + "'";
        }
        Customer customer = (Customer) job;
        return job.state == Job.FORKED
                ? "by a customer who waits for its tasks"
                : "by a customer at '"
                        + (job.state == Job.IN_ORBIT ? customer.target : customer.served.station).analysis.name + "'";
    }
}
