package dev.sojourn.cli.command;

import dev.sojourn.cli.io.OutputFile;
import dev.sojourn.estimators.Segments;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import dev.sojourn.report.internal.text.CsvWriter;
import java.util.List;

/** {@code --segments}: the segments behind each watched measure, as CSV. */
final class SegmentsOutput {
    private SegmentsOutput() {}

    static void write(OutputFile file, Result result) {
        file.write(out -> {
            out.write(CsvWriter.row(List.of("measure", "segment", "size", "value", "term")));
            for (String measure : result.watched()) {
                Estimate estimate = result.get(measure);
                if (!Double.isNaN(estimate.value())) {
                    Segments segments = estimate.segments();
                    double[] terms = segments.terms();
                    for (int i = 0; i < terms.length; i++) {
                        out.write(CsvWriter.row(
                                List.of(measure, i, segments.size(i), segments.value(i, i + 1), terms[i])));
                    }
                }
            }
        });
    }
}
