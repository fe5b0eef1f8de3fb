package dev.sojourn.queueing.internal.station.service;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.resource.Hold;
import dev.sojourn.queueing.internal.run.CurrentCustomer;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.Routing;
import dev.sojourn.queueing.internal.spec.PoolSpec;
import dev.sojourn.queueing.internal.station.ComposedStation;
import dev.sojourn.queueing.internal.station.ServedClass;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Service by pools, each with its own law. A job with servers from several takes the mean of one draw from each. One that
 * resumes with other pools keeps the share of its work that is done: its clock runs at the ratio of their mean times.
 */
public final class PoolService extends TimedService {
    /** One pool's way of serving one class: by its own clocks, or by a variate where a time is needed as a number. */
    private record Skill(
            Law law,
            double mean,
            @Nullable ClockPool clocks,
            @Nullable Variate work) {}

    /** By class and pool. */
    private final Skill[][] skills;

    private final CurrentCustomer current;
    /** The clocks whose readings are given. */
    private final @Nullable ClockPool ends;
    /** Where the order goes by the work: the quantile of a job's service time, which is the same at every pool. */
    private final @Nullable Variate size;

    public PoolService(NetworkState network, ComposedStation station, List<ServedClass> classes) {
        super(network, station, false);
        Simulation sim = network.sim;
        current = network.current;
        List<PoolSpec> pools = analysis.spec.pools();
        boolean given = measured || analysis.has(Feature.SEVERAL_SERVERS);
        size = analysis.spec.ranksByWork()
                ? sim.variate(network.near(analysis.name + ".service", analysis), Routing.UNIFORM)
                : null;
        ends = given ? clocks(analysis.name + ".service.end", null, this::finish) : null;
        skills = new Skill[network.analysis.spec.classes().size()][];
        Map<String, Skill> shared = new HashMap<>();
        for (ServedClass served : classes) {
            String className = served.terms.className();
            skills[served.kind] = new Skill[pools.size()];
            for (int p = 0; p < pools.size(); p++) {
                PoolSpec pool = pools.get(p);
                Law law = pool.lawOf(className);
                if (law != null) {
                    skills[served.kind][p] = shared.computeIfAbsent(
                            network.near(
                                    pool.servers().name()
                                            + (pool.byClass().containsKey(className) ? "." + className : "")
                                            + ".service",
                                    analysis),
                            name -> new Skill(
                                    law,
                                    Cases.greatestMean(law),
                                    given ? null : clocks(name, law, this::finish),
                                    given && size == null ? sim.variate(name, law) : null));
                }
            }
        }
    }

    @Override
    public void prepare(Customer customer) {
        customer.mean = 0;
        if (size != null) {
            keys.drawWork(customer);
            customer.left = size.next();
            customer.work = customer.served.terms.service().quantile(customer.left);
        }
    }

    @Override
    public void start(Customer customer) {
        if (resumes(customer)) {
            return;
        }
        if (measured && customer.mean > 0) {
            borrow(customer, Objects.requireNonNull(ends)).setAfter(customer.work);
            return;
        }
        customer.mean = average(customer, false);
        if (size == null) {
            keys.drawWork(customer);
        }
        if (ends != null) {
            customer.work = average(customer, true);
            borrow(customer, ends).setAfter(customer.work);
        } else {
            Hold hold = Objects.requireNonNull(nextPool(customer.holds, -1));
            borrow(customer, Objects.requireNonNull(skills[customer.served.kind][hold.resource.pool].clocks))
                    .set();
        }
    }

    /** The first hold from this one on that is of a pool, but not of the one given. A pool's holds lie side by side. */
    private static @Nullable Hold nextPool(@Nullable Hold from, int but) {
        Hold hold = from;
        while (hold != null && (hold.resource.pool < 0 || hold.resource.pool == but)) {
            hold = hold.sibling;
        }
        return hold;
    }

    /** The average over the customer's pools of their mean times, or of one draw from each. */
    private double average(Customer customer, boolean draws) {
        double sum = 0;
        int count = 0;
        for (Hold hold = nextPool(customer.holds, -1); hold != null; hold = nextPool(hold, hold.resource.pool)) {
            Skill skill = skills[customer.served.kind][hold.resource.pool];
            sum += !draws ? skill.mean : skill.work != null ? skill.work.next() : skill.law.quantile(customer.left);
            count++;
        }
        return sum / count;
    }

    @Override
    double speedOf(Customer customer) {
        return super.speedOf(customer) * (customer.mean / average(customer, false));
    }

    private void finish(Customer customer) {
        current.is(customer);
        for (Hold hold = nextPool(customer.holds, -1); hold != null; hold = nextPool(hold, hold.resource.pool)) {
            hold.resource.tallies.served.add();
        }
        customer.clock = null;
        station.departures.finish(customer);
    }
}
