package dev.sojourn.report;

import dev.sojourn.experiment.Experiment;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a {@link Report} is about, in each of its forms. */
interface Content {
    String table(boolean explained);

    /** The tree of the JSON. The added warnings go before the content's own. */
    Map<String, Object> tree(List<String> added, boolean explained);

    /** The rows of the CSV, the header first. */
    List<List<?>> rows();

    List<String> warnings();

    /** Begins a page with the answer. */
    Page headline();

    /** Adds the evidence. The experiment, if it is known, gives a diagram and paths. */
    void sections(Page page, @Nullable Experiment experiment);
}
