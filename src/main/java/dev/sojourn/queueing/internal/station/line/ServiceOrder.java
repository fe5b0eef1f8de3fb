package dev.sojourn.queueing.internal.station.line;

import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.Ranking;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.RuleSituation;
import dev.sojourn.queueing.internal.spec.StationSpec;
import org.jspecify.annotations.Nullable;

/** A station's discipline: the rank that it gives each customer within a priority. */
public final class ServiceOrder {
    private final StationSpec spec;
    private final @Nullable RuleSituation situation;

    public ServiceOrder(NetworkState network, StationSpec spec) {
        this.spec = spec;
        situation = spec.ranking() == null ? null : new RuleSituation(network, spec.name() + ".order");
    }

    /** The rank of a customer that joins, whose work has been drawn if the discipline needs it. */
    public double rank(Customer customer) {
        Ranking ranking = spec.ranking();
        if (ranking != null && situation != null) {
            double rank = ranking.rank(situation.of(customer), customer.work);
            if (Double.isNaN(rank)) {
                throw new IllegalStateException("the discipline of '" + spec.name() + "' gave a rank of NaN");
            }
            return rank;
        }
        return switch (spec.discipline()) {
            case FCFS, SIRO, PS -> 0;
            case LCFS, LCFS_PR -> (double) -customer.order;
            case SJF, SRPT -> customer.work;
            case LJF -> -customer.work;
            case SEPT -> customer.served.terms.service().mean();
            case LEPT -> -customer.served.terms.service().mean();
        };
    }

    /** The rank of a customer that is in service or has just been interrupted. */
    public double presentRank(Customer customer) {
        if (spec.discipline() != Discipline.SRPT) {
            return spec.shares() ? 0 : customer.rank;
        }
        double left = customer.clock == null ? customer.work : customer.clock.clock.remaining();
        // Work at other pools is measured as at the first that serves the class.
        return spec.isPooled() && customer.mean > 0
                ? left * customer.served.terms.service().mean() / customer.mean
                : left;
    }
}
