package dev.sojourn.experiment.internal.spark;

import dev.sojourn.engine.internal.clock.NotMarkov;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartFailure;
import dev.sojourn.experiment.internal.part.PartOutcome;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.TaskContext;
import scala.Function1;
import scala.collection.Iterator;

/**
 * What an executor does: it runs the part with the number that it is given. Parts and outcomes travel as bytes, so that
 * Spark's choice of serializer does not matter. A model's failure is an answer too, since trying again would not help.
 */
final class SparkTask implements Function1<Iterator<Object>, byte[]>, Serializable {
    private final byte[] parts;

    SparkTask(List<Part> parts) {
        try {
            this.parts = write(new ArrayList<>(parts));
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "the model or an observer cannot be sent to Spark, because it holds something that is not serializable: "
                            + e.getMessage(),
                    e);
        }
    }

    @Override
    public byte[] apply(Iterator<Object> place) {
        Part part = (Part) ((List<?>) read(parts)).get((Integer) place.next());
        TaskContext task = TaskContext.get();
        try {
            try {
                PartOutcome outcome = part.run(task::isInterrupted);
                // What a killed task has is not the part's outcome.
                task.killTaskIfInterrupted();
                return write(outcome);
            } catch (NotMarkov e) {
                return write(e);
            } catch (PartFailure failure) {
                return failed(failure);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] failed(PartFailure failure) throws IOException {
        try {
            return write(failure);
        } catch (IOException e) {
            Throwable cause = Objects.requireNonNull(failure.getCause());
            RuntimeException copy = new RuntimeException(cause.toString());
            copy.setStackTrace(cause.getStackTrace());
            return write(new PartFailure(failure.origin, failure.part, failure.time, failure.event, copy));
        }
    }

    /** Reads a task's answer on the driver, and throws it if it is a failure. */
    static PartOutcome outcome(byte[] answer) {
        Object read = read(answer);
        if (read instanceof RuntimeException failure) {
            throw failure;
        }
        return (PartOutcome) read;
    }

    private static byte[] write(Serializable thing) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(thing);
        }
        return bytes.toByteArray();
    }

    private static Object read(byte[] bytes) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            /** Spark offers the application's jars through the thread's loader. */
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
                try {
                    return Class.forName(
                            type.getName(), false, Thread.currentThread().getContextClassLoader());
                } catch (ClassNotFoundException e) {
                    return super.resolveClass(type);
                }
            }
        }) {
            return in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("driver and executors must have the same classes: " + e, e);
        }
    }
}
