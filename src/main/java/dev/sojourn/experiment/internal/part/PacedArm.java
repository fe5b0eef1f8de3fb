package dev.sojourn.experiment.internal.part;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.SamplePath;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/** An arm whose cuts in time are stretched by a factor, so that its rows hold the same customers as those of the others. */
public record PacedArm(Arm arm, double factor) implements Arm {
    @Override
    public SamplePath open(long seed, long index) {
        return new Paced(arm.open(seed, index), factor);
    }

    @Override
    public int offset() {
        return arm.offset();
    }

    @Override
    public int tallies() {
        return arm.tallies();
    }

    @Override
    public int span() {
        return arm.span();
    }

    @Override
    public Arm with(UnaryOperator<EngineSetup> change) {
        return new PacedArm(arm.with(change), factor);
    }

    private record Paced(SamplePath path, double factor) implements SamplePath {
        @Override
        public Catalog catalog() {
            return path.catalog();
        }

        @Override
        public double now() {
            return path.now();
        }

        @Override
        public long events() {
            return path.events();
        }

        @Override
        public void cancelWhen(BooleanSupplier condition) {
            path.cancelWhen(condition);
        }

        @Override
        public void startOtherwise() {
            path.startOtherwise();
        }

        @Override
        public boolean toEvents(long events) {
            return path.toEvents(events);
        }

        @Override
        public boolean toTime(double time, boolean inclusive) {
            return path.toTime(time * factor, inclusive);
        }

        @Override
        public boolean toRegeneration(OptionalLong state, long events) {
            return path.toRegeneration(state, events);
        }

        @Override
        public void read(double[] row, int offset) {
            path.read(row, offset);
        }

        @Override
        public boolean end() {
            return path.end();
        }

        @Override
        public boolean wasRandom() {
            return path.wasRandom();
        }
    }
}
