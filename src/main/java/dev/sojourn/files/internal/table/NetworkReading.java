package dev.sojourn.files.internal.table;

import java.util.List;

/** What was read from a table of edges or of traffic, in a sentence, and what is doubtful about it. */
public record NetworkReading(String summary, List<String> warnings) {}
