package dev.sojourn.experiment.internal.part;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.SamplePath;
import dev.sojourn.engine.internal.clock.NotMarkov;
import dev.sojourn.engine.internal.count.EventCounts;
import dev.sojourn.engine.internal.tally.Cohorts;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.internal.NumberText;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A piece of an experiment: a pure function of these fields, wherever and whenever it runs. */
public record Part(List<Arm> arms, Cut cut, long seed, PartExtent stretch) implements Serializable {
    /** A cycle this long means that the regeneration point is no longer reached. */
    private static final long LONGEST_CYCLE = 1L << 30;

    /** The number of columns in a row. */
    public int width() {
        int width = 0;
        for (Arm arm : arms) {
            width = Math.max(width, arm.offset() + arm.span() + cut.slices().length * arm.tallies());
        }
        return width;
    }

    /** Says whether this part begins from the model's other start, where it has one. */
    public boolean startsOtherwise() {
        return cut.alternates() && stretch.index() > 0 && stretch.index() % 2 == 1;
    }

    /** Runs the part. If it is cancelled or the model halts, the outcome holds the rows that were finished. */
    public PartOutcome run(BooleanSupplier cancelled) {
        return new Work(this, cancelled).run();
    }

    /** The changing state of one run of a part. */
    private static final class Work {
        private final Part part;
        private final Cut cut;
        private final PartExtent stretch;
        private final BooleanSupplier cancelled;
        private final double[][] rows;
        private final List<EventCounts> counts;
        private long events;

        /** The same without the copies of paths that split. */
        private long mainEvents;

        private double time;
        private boolean random;
        private int done;
        private long index;
        /** The place of the arm that is running. */
        private int opened;

        private @Nullable SamplePath track;

        Work(Part part, BooleanSupplier cancelled) {
            this.part = part;
            this.cancelled = cancelled;
            cut = part.cut;
            counts = Stream.generate(EventCounts::new).limit(part.arms.size()).toList();
            stretch = part.stretch;
            rows = new double[(int) ((stretch.length() + stretch.row() - 1) / stretch.row())][part.width()];
        }

        PartOutcome run() {
            try {
                boolean whole = cut.unit() == Cut.Unit.RUNS ? replicate() : follow();
                return outcome(whole, null, "");
            } catch (Halt halt) {
                if (done == 0 && track != null && part.arms.size() == 1) {
                    track.read(rows[0], 0);
                    rows[0][Columns.RUNS] += cut.unit() == Cut.Unit.RUNS ? 1 : 0;
                    done = 1;
                }
                return outcome(false, halt.reason(), String.valueOf(halt.getMessage()));
            } catch (NotMarkov e) {
                throw e;
            } catch (RuntimeException | AssertionError | StackOverflowError e) {
                throw new PartFailure(
                        new PartFailure.Origin(arm(opened), part.seed, part.startsOtherwise()),
                        index,
                        track == null ? 0 : track.now(),
                        track == null ? 0 : track.events(),
                        e);
            }
        }

        private PartOutcome outcome(boolean whole, Halt.@Nullable Reason halt, String message) {
            close();
            if (mainEvents < events) {
                counts.forEach(each -> each.thin((double) mainEvents / (double) events));
            }
            return new PartOutcome(Arrays.copyOf(rows, done), events, time, random, whole, halt, message, counts);
        }

        private SamplePath open(int arm, long number) {
            close();
            index = number;
            opened = arm;
            track = arm(arm).open(part.seed, number);
            track.cancelWhen(cancelled);
            return track;
        }

        private Arm arm(int place) {
            return part.startsOtherwise() ? part.arms.get(place).with(EngineSetup::startingFull) : part.arms.get(place);
        }

        private void close() {
            if (track != null) {
                events += track.work();
                mainEvents += track.events();
                time += track.now();
                counts.get(opened).add(track.catalog());
                random = random || track.wasRandom();
                track = null;
            }
        }

        private boolean replicate() {
            for (long i = 0; i < stretch.length(); i++) {
                double[] row = rows[(int) (i / stretch.row())];
                for (int a = 0; a < part.arms.size(); a++) {
                    Arm arm = part.arms.get(a);
                    SamplePath path = open(a, stretch.index() + i);
                    if (cut.warmupTime() > 0) {
                        path.toTime(cut.warmupTime(), false);
                        path.read(new double[arm.span()], 0);
                    }
                    if (!pass(path, arm, row, 0, cut.horizon(), true)) {
                        return false;
                    }
                    row[arm.offset() + Columns.RUNS]++;
                }
                done = i + 1 == stretch.length() ? rows.length : (int) ((i + 1) / stretch.row());
            }
            return true;
        }

        /** Runs through one replication or period, slice by slice. */
        private boolean pass(SamplePath path, Arm arm, double[] row, double start, double end, boolean last) {
            int slices = cut.slices().length;
            Cohorts cohorts = path.catalog().cohorts;
            for (int s = 0; s < Math.max(1, slices); s++) {
                boolean ends = s + 1 >= slices;
                if (!path.toTime(ends ? end : start + cut.slices()[s + 1], ends && last)) {
                    return false;
                }
                if (ends && last && !end(path)) {
                    return false;
                }
                if (slices == 0) {
                    path.read(row, arm.offset());
                } else {
                    double[] piece = new double[arm.span()];
                    path.read(piece, 0);
                    int at = arm.offset() + arm.span() + s * arm.tallies();
                    row[at + Columns.RUNS] += last ? 1 : 0;
                    for (int c = 0; c < piece.length; c++) {
                        row[arm.offset() + c] += piece[c];
                    }
                    if (cohorts != null) {
                        cohorts.clearIn(piece);
                    }
                    for (int c = 0; c < arm.tallies(); c++) {
                        row[at + c] += piece[c];
                    }
                }
            }
            for (int s = 0; cohorts != null && s < slices; s++) {
                cohorts.addTo(s, row, arm.offset() + arm.span() + s * arm.tallies());
            }
            return true;
        }

        private boolean end(SamplePath path) {
            if (path.catalog().setup.drains()) {
                counts.get(opened).addLeft(path.catalog());
            }
            return path.end();
        }

        private boolean follow() {
            for (int a = 0; a < part.arms.size(); a++) {
                Arm arm = part.arms.get(a);
                SamplePath path = open(a, stretch.index());
                if (part.startsOtherwise()) {
                    path.startOtherwise();
                }
                if ((cut.warmupTime() > 0 && !path.toTime(cut.warmupTime(), false))
                        || !reach(path, path.events(), cut.warmupTime(), stretch.warmup())) {
                    return false;
                }
                path.read(new double[arm.span()], 0);
                counts.get(a).discard(path.catalog());
                long firstEvent = path.events();
                double firstTime =
                        cut.regenerative() ? path.now() : cut.warmupTime() + (double) stretch.warmup() * cut.tick();
                for (int r = 0; r < rows.length; r++) {
                    long to = Math.min(stretch.length(), (r + 1) * stretch.row());
                    for (long t = r * stretch.row(); t < to && cut.slices().length > 0; t++) {
                        if (!pass(
                                path,
                                arm,
                                rows[r],
                                firstTime + (double) t * cut.tick(),
                                firstTime + (double) (t + 1) * cut.tick(),
                                false)) {
                            return false;
                        }
                    }
                    if (cut.slices().length == 0) {
                        if (!reach(path, firstEvent, firstTime, to)) {
                            return false;
                        }
                        path.read(rows[r], arm.offset());
                    }
                    done = a == part.arms.size() - 1 ? r + 1 : 0;
                }
            }
            return true;
        }

        private boolean reach(SamplePath path, long firstEvent, double firstTime, long ticks) {
            boolean reached = cut.unit() == Cut.Unit.EVENTS
                    ? path.toEvents(firstEvent + ticks)
                    : path.toTime(firstTime + (double) ticks * cut.tick(), false);
            if (!reached || !cut.regenerative()) {
                return reached;
            }
            Long state = cut.state();
            if (path.toRegeneration(
                    state == null ? OptionalLong.empty() : OptionalLong.of(state), path.events() + LONGEST_CYCLE)) {
                return true;
            }
            if (cancelled.getAsBoolean()) {
                return false;
            }
            throw new Halt(
                    Halt.Reason.STALLED,
                    "the regeneration point is no longer reached after time " + NumberText.of(path.now()));
        }
    }
}
