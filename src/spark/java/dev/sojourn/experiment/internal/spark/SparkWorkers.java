package dev.sojourn.experiment.internal.spark;

import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartOutcome;
import dev.sojourn.experiment.internal.part.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;
import scala.util.Try;

/** Runs parts as one Spark job, with a task for each. Spark runs a lost task again, which gives the same outcome. */
public record SparkWorkers(JavaSparkContext context) implements Workers {
    private static final long POLL_MILLIS = 20;

    private record Reply(int place, byte[] bytes) {}

    @Override
    public void run(List<Part> parts, BooleanSupplier cancelled, BiPredicate<Part, PartOutcome> take) {
        if (cancelled.getAsBoolean()) {
            return;
        }
        List<Object> places =
                IntStream.range(0, parts.size()).<Object>mapToObj(i -> i).toList();
        BlockingQueue<Reply> replies = new LinkedBlockingQueue<>();
        SimpleFutureAction<BoxedUnit> job = context.sc()
                .submitJob(
                        context.parallelize(new ArrayList<>(places), parts.size())
                                .rdd(),
                        new SparkTask(parts),
                        CollectionConverters.asScala(places).toList(),
                        (place, bytes) -> {
                            replies.add(new Reply((Integer) place, bytes));
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
        try {
            Map<Integer, byte[]> early = new HashMap<>();
            for (int next = 0; next < parts.size(); ) {
                byte[] bytes = early.remove(next);
                if (bytes != null) {
                    if (!take.test(parts.get(next++), SparkTask.outcome(bytes))) {
                        return;
                    }
                } else if (cancelled.getAsBoolean()) {
                    return;
                } else {
                    Reply reply = poll(replies);
                    if (reply != null) {
                        early.put(reply.place(), reply.bytes());
                    } else if (job.isCompleted() && replies.isEmpty() && !cancelled.getAsBoolean()) {
                        throw lost(job.value().get());
                    }
                }
            }
        } finally {
            if (!job.isCompleted()) {
                job.cancel();
            }
        }
    }

    /** An interrupt is left for the condition that cancels the run to see. */
    private static @Nullable Reply poll(BlockingQueue<Reply> replies) {
        try {
            return replies.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        }
    }

    private static UncheckedIOException lost(Try<BoxedUnit> ending) {
        Throwable cause = ending.failed().get();
        String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return new UncheckedIOException("Spark could not run the parts: " + reason, new IOException(cause));
    }
}
