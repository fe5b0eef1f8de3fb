package dev.sojourn.report.internal.render;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Slice;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.text.Terms;
import dev.sojourn.report.internal.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The result of one experiment. */
public record ResultRenderer(Result result) implements Renderer {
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
        warnings.addAll(remarks(true));
        List<Estimate> slices = result.watched().stream()
                .flatMap(name -> result.curve(name).stream())
                .map(Slice::estimate)
                .toList();
        warnings.addAll(Wording.remarks(slices, Estimate::warnings));
        return warnings;
    }

    @Override
    public List<String> minorWarnings() {
        return remarks(false);
    }

    private List<String> remarks(boolean watched) {
        Set<String> names = Set.copyOf(result.watched());
        return Wording.remarks(
                result.estimates().stream()
                        .filter(estimate -> names.contains(estimate.name()) == watched)
                        .toList(),
                Estimate::warnings);
    }

    @Override
    public HtmlPage headline() {
        HtmlPage page = new HtmlPage(result.model(), ResultSections.sentence(result));
        page.status(result.status().isDone(), Wording.effort(result));
        new ResultSections(page, result, Terms.onPage(result)).cards("");
        return page;
    }

    @Override
    public void sections(HtmlPage page, @Nullable Experiment experiment) {
        new ResultSections(page, result, Terms.onPage(result)).all(experiment);
    }
}
