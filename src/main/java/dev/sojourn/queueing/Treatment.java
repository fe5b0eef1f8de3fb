package dev.sojourn.queueing;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.PollingSpec;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import dev.sojourn.queueing.internal.spec.UnitsSpec;
import dev.sojourn.random.Law;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a station treats one class. Whatever is not given here is as for the station. */
public final class Treatment {
    private @Nullable Law service;
    private @Nullable Law patience;
    private @Nullable RouteSpec next;
    private @Nullable RouteSpec abandonTo;
    private @Nullable List<Double> balking;
    private double weight = 1;
    private int servers = 1;
    private @Nullable WhenFull whenFull;
    private @Nullable UnitsSpec uses;
    private @Nullable UnitsSpec takes;
    private @Nullable List<String> givesBack;
    private ClassTerms.@Nullable Bulk bulk;
    private @Nullable Law setup;
    private @Nullable PollingSpec polling;
    private ClassTerms.@Nullable Quantum quantum;

    Treatment() {}

    /** Gives the law of the service time. */
    public Treatment service(Law law) {
        service = law;
        return this;
    }

    /** Gives how long a customer waits for its service to start before it gives up. */
    public Treatment patience(Law law) {
        patience = law;
        return this;
    }

    /** Gives the station that follows service. */
    public Treatment next(String station) {
        return next(Route.to(station));
    }

    /** Gives the route that follows service. */
    public Treatment next(Route route) {
        next = DescribedRoute.specOf(route);
        return this;
    }

    /** Gives the route of those who give up. By default they leave. */
    public Treatment abandonTo(Route route) {
        abandonTo = DescribedRoute.specOf(route);
        return this;
    }

    /** Gives the chance of leaving at once on finding 0, 1, 2, ... customers present. The last holds for more. */
    public Treatment balking(double... probabilities) {
        Checks.require(probabilities.length > 0, "balking needs at least one probability");
        for (double p : probabilities) {
            Checks.require(
                    p >= 0 && p <= 1, "a probability of balking must lie from 0 to 1, but is " + NumberText.of(p));
        }
        balking = Arrays.stream(probabilities).boxed().toList();
        return this;
    }

    /** Gives each customer's weight under processor sharing. The default is 1. */
    public Treatment weight(double share) {
        weight = Checks.positive("the weight", share);
        return this;
    }

    /** Gives how many servers of the station's pools each customer needs at once. The default is 1. */
    public Treatment servers(int count) {
        servers = Checks.atLeast("servers", count, 1);
        return this;
    }

    /** Says what becomes of a customer for whom the station, or its group, has no room. */
    public Treatment whenFull(WhenFull rule) {
        whenFull = rule;
        return this;
    }

    /** Makes each service wait for these units of the network's resources, and hold them until the customer leaves. */
    public Treatment uses(Units units) {
        uses = units.spec;
        return this;
    }

    /** Makes each customer wait for these units, and keep them until a station gives them back or it leaves the system. */
    public Treatment takes(Units units) {
        takes = units.spec;
        return this;
    }

    /** Makes each customer give back, after its service, all that it has taken of these resources. */
    public Treatment givesBack(String... resources) {
        givesBack = List.of(resources);
        return this;
    }

    /** Serves up to {@code max} customers together, in one service that starts once {@code min} wait. */
    public Treatment bulk(int min, int max) {
        Checks.require(
                Checks.atLeast("the least size of a batch", min, 1) <= max,
                "a batch's 'max' of " + max + " is below its 'min' of " + min + ". Raise it.");
        bulk = new ClassTerms.Bulk(min, max);
        return this;
    }

    /** Gives the time that a server needs before its first service after an idle spell. */
    public Treatment setup(Law law) {
        setup = law;
        return this;
    }

    /** Makes the single server visit the classes in turn, by this rule. */
    public Treatment polling(Polling rule) {
        polling = rule.spec;
        return this;
    }

    /** Serves in turns of this much work, each of which also costs the overhead. A job that is not done goes to the back. */
    public Treatment quantum(double length, double overhead) {
        quantum = new ClassTerms.Quantum(
                Checks.positive("the quantum", length), Checks.notNegative("the overhead", overhead));
        return this;
    }

    ClassTerms terms() {
        return new ClassTerms(
                service, patience, next, abandonTo, balking, weight, servers, whenFull, uses, takes, givesBack, bulk,
                setup, polling, quantum);
    }
}
