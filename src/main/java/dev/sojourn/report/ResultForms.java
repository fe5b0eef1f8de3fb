package dev.sojourn.report;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Slice;
import dev.sojourn.report.internal.ResultData;
import dev.sojourn.report.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The result of one experiment. */
record ResultForms(Result result) implements Forms {
    @Override
    public String table(boolean explained) {
        return ResultTable.of(result, explained);
    }

    @Override
    public List<Map<String, Object>> trees(List<String> added, boolean explained) {
        return List.of(ResultData.tree(result, added, explained));
    }

    @Override
    public List<List<Object>> rows() {
        List<List<Object>> rows = new ArrayList<>(List.of(List.copyOf(ResultData.COLUMNS)));
        rows.addAll(ResultData.rows(result));
        return rows;
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(result.warnings());
        warnings.addAll(Words.remarks(result.estimates(), Estimate::warnings));
        List<Estimate> slices = result.watched().stream()
                .flatMap(name -> result.curve(name).stream())
                .map(Slice::estimate)
                .toList();
        warnings.addAll(Words.remarks(slices, Estimate::warnings));
        return warnings;
    }

    @Override
    public Page headline() {
        Page page = new Page(result.model(), ResultSections.sentence(result));
        page.status(result.status().isDone(), Words.effort(result));
        new ResultSections(page, result).cards("");
        return page;
    }

    @Override
    public void sections(Page page, @Nullable Experiment experiment) {
        new ResultSections(page, result).all(experiment);
    }
}
