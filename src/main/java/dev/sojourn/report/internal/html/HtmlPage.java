package dev.sojourn.report.internal.html;

import dev.sojourn.report.internal.Version;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** An offline HTML page, written from top to bottom. All that it is given is text, never markup. */
public final class HtmlPage {
    /** A headline figure. */
    public record Card(String label, String value, String detail, String meaning) {}

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    /** More warnings than this are folded away. */
    private static final int OPEN_WARNINGS = 6;
    /** A longer listing is folded away. */
    private static final int OPEN_LINES = 3;

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private boolean charted;

    public HtmlPage(String title, String answer) {
        this.title = title;
        add("<h1>%s</h1><p class='answer'>%s</p>", title, answer);
    }

    private void add(String markup, Object... values) {
        body.append(Html.format(markup, values)).append('\n');
    }

    public void status(boolean trusted, String text) {
        add("<p class='status %s'>%s</p>", trusted ? "good" : "bad", text);
    }

    public void cards(List<Card> cards) {
        add("<div class='cards'>");
        cards.forEach(card -> add(
                "<div><span>%s</span><b>%s</b><small>%s</small><p>%s</p></div>",
                card.label(), card.value(), card.detail(), card.meaning()));
        add("</div>");
    }

    public void warnings(List<String> warnings) {
        if (!warnings.isEmpty()) {
            add("<aside><h2>Warnings</h2>");
            list(warnings.subList(0, Math.min(OPEN_WARNINGS, warnings.size())));
            if (warnings.size() > OPEN_WARNINGS) {
                folded(
                        warnings.size() - OPEN_WARNINGS + " more",
                        () -> list(warnings.subList(OPEN_WARNINGS, warnings.size())));
            }
            add("</aside>");
        }
    }

    public void section(String heading) {
        add("<h2>%s</h2>", heading);
    }

    public void subheading(String heading) {
        add("<h3>%s</h3>", heading);
    }

    public void paragraph(String text) {
        add("<p class='lead'>%s</p>", text);
    }

    public void list(List<String> items) {
        add("<ul>");
        items.forEach(item -> add("<li>%s</li>", item));
        add("</ul>");
    }

    public void listing(String heading, String text) {
        if (text.lines().count() > OPEN_LINES) {
            folded(heading, () -> add("<pre>%s</pre>", text));
        } else {
            add("<h3>%s</h3><pre>%s</pre>", heading, text);
        }
    }

    /** Puts whatever the action adds behind a line that opens it. */
    public void folded(String summary, Runnable content) {
        add("<details><summary>%s</summary>", summary);
        content.run();
        add("</details>");
    }

    public void table(HtmlTable grid) {
        body.append("<div class='scroll'>").append(grid.html()).append("</div>\n");
    }

    public void diagram(Diagram diagram) {
        body.append(diagram.html());
    }

    public void charts(List<Chart> charts) {
        charted = true;
        add("<div class='charts'>");
        for (Chart chart : charts) {
            add("<figure><figcaption>%s</figcaption><script type='application/json'>", chart.title);
            body.append(chart.json().replace("<", "\\u003c"));
            add("</script><noscript>Charts need JavaScript.</noscript></figure>");
        }
        add("</div>");
    }

    @Override
    public String toString() {
        String head = """
                <!DOCTYPE html>
                <html lang='en'><head><meta charset='utf-8'>
                <meta name='viewport' content='width=device-width, initial-scale=1'>
                <meta http-equiv='Content-Security-Policy'
                 content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
                <title>%s</title>
                """;
        String scripts =
                "<script>/*\n" + resource(UPLOT + "LICENSE") + "*/\n" + resource(UPLOT + "dist/uPlot.iife.min.js")
                        + "</script>\n<script>" + resource("report.js") + "</script>\n";
        return Html.format(head, title)
                + "<style>" + resource(UPLOT + "dist/uPlot.min.css") + resource("report.css") + "</style>\n"
                + "</head><body><main>\n" + body
                + Html.format("<footer>Made with Sojourn %s.</footer></main>\n", Version.NUMBER)
                + (charted ? scripts : "") + "</body></html>\n";
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
