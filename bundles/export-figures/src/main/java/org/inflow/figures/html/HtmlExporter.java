package org.inflow.figures.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.Markup;
import org.inflow.api.result.Output;
import org.inflow.api.result.Result;
import org.inflow.figures.Gallery;
import org.osgi.service.component.annotations.Component;

/** Writes {@code report.html}: one file with its data, scripts and styles inside. */
@Component(service = Service.class)
public final class HtmlExporter implements Exporter {
    private static final String FILE = "report.html";

    /** The policy makes the browser itself refuse any request. */
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            """;

    @Override
    public Description description() {
        return Description.of("html", "An interactive report that opens offline");
    }

    @Override
    public boolean isDefault() {
        return true;
    }

    @Override
    public List<String> files(List<String> tables) {
        return List.of(FILE);
    }

    @Override
    public void export(Result result, Output output) throws IOException {
        List<String> warnings = new ArrayList<>(result.warnings());
        Gallery gallery = new Gallery(result, output.catalog(), warning -> {
            warnings.add(warning);
            output.warn(warning);
        });
        // The figures are asked first, so that the page can name any that failed.
        byte[] data = ReportData.of(gallery);
        String body = new Page(result, gallery.headline(), warnings).body();
        try (OutputStream out = Files.newOutputStream(output.file(FILE))) {
            write(out, HEAD + "<title>" + Markup.escape(Page.title(result)) + "</title>\n<style>\n");
            copy("report.css", out);
            write(out, "</style></head>\n<body>\n" + body + "<script id=\"data\" type=\"application/json\">");
            out.write(data);
            for (String script : List.of("echarts.common.min.js", "figure.js", "report.js")) {
                write(out, "</script>\n<script>\n");
                copy(script, out);
            }
            write(out, "</script>\n</body></html>\n");
        }
    }

    private static void write(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    static void copy(String resource, OutputStream out) throws IOException {
        try (InputStream in = HtmlExporter.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw new IOException("the bundle lacks " + resource);
            }
            in.transferTo(out);
        }
    }
}
