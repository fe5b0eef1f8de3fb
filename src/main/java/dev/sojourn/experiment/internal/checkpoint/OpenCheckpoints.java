package dev.sojourn.experiment.internal.checkpoint;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The checkpoints that one run, comparison, sweep or sizing has open. Each belongs to the first models that use it. */
public final class OpenCheckpoints {
    private final Map<Path, Checkpoint> open = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    private OpenCheckpoints() {}

    /** Does the work and closes what it opened. Trouble with a file then becomes a warning of the answer. */
    public static <T> T during(Function<OpenCheckpoints, T> work, BiConsumer<T, String> warn) {
        OpenCheckpoints checkpoints = new OpenCheckpoints();
        T answer;
        try {
            answer = work.apply(checkpoints);
        } finally {
            checkpoints.open.values().forEach(Checkpoint::close);
        }
        checkpoints.warnings.forEach(warning -> warn.accept(answer, warning));
        return answer;
    }

    /** Returns the options with workers that use their checkpoint, if they name one. */
    public Options attach(Options options, List<Model> models) {
        Path file = options.checkpoint;
        if (file == null) {
            return options;
        }
        boolean laterValue = open.containsKey(file);
        Checkpoint checkpoint = open.computeIfAbsent(
                file,
                path -> new Checkpoint(
                        path,
                        options.seed,
                        models.stream()
                                .map(model -> ObservedModel.observed(model, options))
                                .toList(),
                        options.workers,
                        warnings::add));
        if (laterValue || !options.gradients.isEmpty()) {
            checkpoint.runsOtherModels();
        }
        return options.with(o -> {
            o.workers = checkpoint;
            o.checkpoint = null;
        });
    }
}
