package dev.sojourn.experiment;

import dev.sojourn.experiment.internal.WorkMeter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a {@link Sweep} found. */
public final class SweepResult {
    /** The parameters' values, and the result there. A point that was not run has a status and a warning, but no estimates. */
    public record Point(Map<String, Double> values, Result result) {}

    private final List<String> parameters;
    private final List<Point> points;
    private final long events;
    private final double seconds;

    SweepResult(List<String> parameters, List<Point> points, WorkMeter meter) {
        this.parameters = parameters;
        this.points = List.copyOf(points);
        events = meter.events;
        seconds = meter.seconds();
    }

    /** Returns the names of the parameters. */
    public List<String> parameters() {
        return parameters;
    }

    /** Returns the points. The last parameter varies fastest. */
    public List<Point> points() {
        return points;
    }

    /** Returns the worst of the points' statuses. */
    public Status status() {
        return points.stream()
                .map(point -> point.result().status())
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Returns the events of all points together. */
    public long events() {
        return events;
    }

    /** Returns the wall-clock time. */
    public double seconds() {
        return seconds;
    }

    @Override
    public String toString() {
        return points.stream()
                .map(point -> point.values() + " " + point.result())
                .collect(Collectors.joining("\n"));
    }
}
