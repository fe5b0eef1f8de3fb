package dev.sojourn.experiment.internal.part;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;

/** Runs parts on threads of its own, which end with the call. One thread means the caller's. */
public record Threads(int count) implements Workers {
    @Override
    public void run(List<Part> parts, BooleanSupplier cancelled, BiPredicate<Part, PartOutcome> take) {
        if (count == 1 || parts.size() == 1) {
            for (Part part : parts) {
                if (cancelled.getAsBoolean() || !take.test(part, part.run(cancelled))) {
                    return;
                }
            }
            return;
        }
        // A failure stops the later parts only, so that the one reported is the first, whatever the threads do.
        AtomicInteger firstFailed = new AtomicInteger(Integer.MAX_VALUE);
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(count, parts.size()), task -> {
            Thread thread = new Thread(task, "sojourn-part");
            thread.setDaemon(true);
            return thread;
        });
        Deque<CompletableFuture<PartOutcome>> running = new ArrayDeque<>();
        try {
            for (int next = 0, taken = 0; taken < parts.size(); taken++) {
                // Outcomes wait for their turn, so only a few parts are let ahead.
                for (; next < parts.size() && running.size() < 2L * count && !cancelled.getAsBoolean(); next++) {
                    running.add(start(parts.get(next), next, firstFailed, cancelled, pool));
                }
                if (running.isEmpty() || !take.test(parts.get(taken), await(running.remove(), cancelled))) {
                    return;
                }
            }
        } finally {
            firstFailed.set(-1);
            pool.shutdown();
            running.forEach(future -> future.exceptionally(e -> null).join());
        }
    }

    private static CompletableFuture<PartOutcome> start(
            Part part, int place, AtomicInteger firstFailed, BooleanSupplier cancelled, ExecutorService pool) {
        return CompletableFuture.supplyAsync(
                () -> {
                    boolean fine = false;
                    try {
                        PartOutcome outcome = part.run(() -> firstFailed.get() < place || cancelled.getAsBoolean());
                        fine = outcome.halt() == null;
                        return outcome;
                    } finally {
                        firstFailed.accumulateAndGet(fine ? Integer.MAX_VALUE : place, Math::min);
                    }
                },
                pool);
    }

    private static PartOutcome await(CompletableFuture<PartOutcome> future, BooleanSupplier cancelled) {
        try {
            future.exceptionally(e -> null).get();
        } catch (InterruptedException e) {
            // A thread that waits in join hides its interrupt from the parts, so the condition must see it first.
            Thread.currentThread().interrupt();
            boolean unused = cancelled.getAsBoolean();
        } catch (ExecutionException e) {
            throw new AssertionError("a failure is left for join", e);
        }
        try {
            return future.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
