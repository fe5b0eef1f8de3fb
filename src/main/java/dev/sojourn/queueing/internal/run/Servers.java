package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.Ranking;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Service by servers that each take one job from a line, and may have to put it back. */
final class Servers implements Service {
    /** The clocks of one service law. Where the work must be known beforehand, it comes from the variate. */
    private record Timing(Clocks clocks, @Nullable Variate work, Law law) {}

    private final GeneralStation station;
    private final StationSpec spec;
    private final ServerSet crew;
    private final CustomerStreams keys;
    private final boolean paired;
    private final Timing[] timings;
    /** Two for each priority: the interrupted, and then the rest. */
    private final JobHeap[] lines;

    private final List<Job> serving = new ArrayList<>();
    private final @Nullable Variate lottery;
    private final @Nullable RuleSituation view;
    private final boolean byRank;
    private final boolean byPriority;
    private double speed;
    private long joins;
    private int waiting;

    Servers(NetworkState network, GeneralStation station, ServerSet crew) {
        this.station = station;
        this.crew = crew;
        StationAnalysis site = station.site;
        Simulation sim = network.sim;
        spec = site.spec;
        keys = network.keys;
        paired = sim.isPaired();
        byRank = spec.interruptsByRank();
        byPriority = spec.preemption() != Preemption.NONE && site.priorities.length > 1;
        speed = spec.speedWith(1);
        lines = new JobHeap[2 * site.priorities.length];
        Arrays.setAll(lines, i -> new JobHeap());
        lottery = spec.discipline() == Discipline.SIRO ? sim.variate(site.name + ".order", Routing.UNIFORM) : null;
        view = spec.ranking() != null ? new RuleSituation(network, site.name + ".order") : null;
        boolean measured = spec.discipline() == Discipline.SJF
                || spec.discipline() == Discipline.SRPT
                || view != null
                || (site.interrupts && spec.preemption() == Preemption.RESTART);
        Map<String, Timing> shared = new HashMap<>();
        timings = new Timing[network.plan.spec.classes().size()];
        for (ClassService care : site.cares) {
            timings[care.kind()] = shared.computeIfAbsent(care.serviceName(), name -> {
                network.near(name, site);
                Clocks clocks = measured ? sim.clocks(name + ".end") : sim.clocks(name, care.service());
                clocks.priority(site.precedence).onFire(this::finish);
                return new Timing(clocks, measured ? sim.variate(name, care.service()) : null, care.service());
            });
        }
    }

    private Clock clock(Job job) {
        return timings[job.kind].clocks.clock(job.slot);
    }

    private JobHeap line(Job job) {
        return lines[2 * job.level + (job.started && !byRank ? 0 : 1)];
    }

    @Override
    public void add(Job job) {
        Variate work = timings[job.kind].work;
        if (work != null) {
            keys.draw(job.id);
            job.work = work.next();
        }
        job.order = ++joins;
        job.rank = rank(job);
        pace();
        if (waiting == 0 && crew.hasFree()) {
            start(job);
        } else {
            enqueue(job);
            dispatch();
        }
    }

    private double rank(Job job) {
        Ranking ranking = spec.ranking();
        if (ranking != null && view != null) {
            double rank = ranking.rank(view.of(job.id), job.work);
            if (Double.isNaN(rank)) {
                throw new IllegalStateException("the discipline of '" + spec.name() + "' gave a rank of NaN");
            }
            return rank;
        }
        return switch (spec.discipline()) {
            case LCFS, LCFS_PR -> (double) -job.order;
            case SJF, SRPT -> job.work;
            default -> 0;
        };
    }

    private void enqueue(Job job) {
        line(job).add(job);
        waiting++;
        station.ledger(job).addQueue(1);
    }

    private void dequeue(Job job) {
        line(job).remove(job);
        waiting--;
        station.ledger(job).addQueue(-1);
    }

    /** Starts waiting jobs for as long as a server is free or can be taken from a lesser job. */
    private void dispatch() {
        while (waiting > 0) {
            int top = 0;
            while (lines[top].size() == 0) {
                top++;
            }
            Job job = lines[top].first();
            if (!crew.hasFree() && !displaces(job)) {
                return;
            }
            if (lottery != null && !job.started && lines[top].size() > 1) {
                keys.drawAgain(job.id);
                job = lines[top].pick(lottery.next());
            }
            dequeue(job);
            start(job);
        }
    }

    private boolean displaces(Job job) {
        Job last = (byRank || byPriority) && crew.occupied <= crew.duty ? last() : null;
        boolean better = last != null
                && (job.level == last.level ? byRank && job.rank < last.rank : byPriority && job.level < last.level);
        if (better && last != null) {
            interrupt(last);
        }
        return better;
    }

    /** The job in service that is last in order, of those that are not about to finish. */
    private @Nullable Job last() {
        Job last = null;
        for (int i = 0; i < serving.size(); i++) {
            Job job = serving.get(i);
            if (spec.discipline() == Discipline.SRPT) {
                job.rank = clock(job).remaining();
            }
            if (!isDue(job)
                    && (last == null || (job.level == last.level ? last.precedes(job) : job.level > last.level))) {
                last = job;
            }
        }
        return last;
    }

    /** Only a law with atoms can end at this very instant, and looking at any other would cost its controls. */
    private boolean isDue(Job job) {
        return !timings[job.kind].law.isContinuous() && clock(job).remaining() == 0;
    }

    private void start(Job job) {
        boolean again = job.started;
        crew.take(job);
        job.serving = true;
        job.position = serving.size();
        serving.add(job);
        station.ledger(job).addBusy(1);
        station.start(job);
        Clock clock = clock(job);
        clock.speed(spec.speedsAtStart() ? spec.speedWith(station.present) : speed);
        if (clock.isSet()) {
            return;
        }
        if (timings[job.kind].work != null) {
            clock.setAfter(job.work);
            return;
        }
        if (again) {
            keys.drawAgain(job.id);
        } else {
            keys.draw(job.id);
        }
        clock.set();
    }

    private void stop(Job job) {
        Job moved = serving.remove(serving.size() - 1);
        if (job.position < serving.size()) {
            serving.set(job.position, moved);
            moved.position = job.position;
        }
        job.serving = false;
        station.ledger(job).addBusy(-1);
    }

    private void interrupt(Job job) {
        Timing timing = timings[job.kind];
        Clock clock = clock(job);
        boolean resumes = spec.preemption() == Preemption.NONE || spec.preemption() == Preemption.RESUME;
        // A fresh exponential is as good as the rest of an old one, and a paused clock slows the jump chain.
        if (resumes && (paired || timing.work != null || !timing.law.isExponential())) {
            clock.speed(0);
        } else {
            clock.cancel();
        }
        if (spec.preemption() == Preemption.RESAMPLE && timing.work != null) {
            keys.drawAgain(job.id);
            job.work = timing.work.next();
        }
        if (spec.discipline() == Discipline.SRPT) {
            job.rank = resumes ? clock.remaining() : job.work;
        }
        stop(job);
        crew.release(job);
        enqueue(job);
        station.note(Journal.Kind.INTERRUPT, job);
    }

    private void finish(int slot) {
        Job job = station.job(slot);
        stop(job);
        station.finish(job);
    }

    @Override
    public void remove(Job job) {
        if (job.started) {
            crew.release(job);
        } else {
            dequeue(job);
        }
        pace();
        dispatch();
    }

    private void pace() {
        double next = spec.speedWith(station.present);
        if (next != speed && !spec.speedsAtStart()) {
            speed = next;
            for (int i = 0; i < serving.size(); i++) {
                clock(serving.get(i)).speed(next);
            }
        }
    }

    @Override
    public void restaff(@Nullable Job stranded) {
        if (stranded != null && stranded.serving) {
            interrupt(stranded);
        }
        while (crew.down && !serving.isEmpty()) {
            interrupt(serving.get(serving.size() - 1));
        }
        if (spec.suspends()) {
            long due = serving.stream().filter(this::isDue).count();
            for (Job job = last(); job != null && crew.occupied - due > crew.duty; job = last()) {
                interrupt(job);
            }
        }
        dispatch();
    }

    @Override
    public int waiting() {
        return waiting;
    }

    @Override
    public boolean isLive() {
        return !serving.isEmpty()
                || (waiting > 0 && crew.occupied < spec.servers().max());
    }
}
