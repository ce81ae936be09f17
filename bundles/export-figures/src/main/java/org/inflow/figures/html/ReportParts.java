package org.inflow.figures.html;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.inflow.api.figure.Chart;

/** What another page needs to show figures as the report does. */
public final class ReportParts {
    /** The scripts and styles that draw a figure. */
    public static final List<String> FILES = List.of("echarts.common.min.js", "figure.js", "report.css");

    private ReportParts() {}

    /** One of {@link #FILES}. */
    public static byte[] file(String name) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        HtmlExporter.copy(name, bytes);
        return bytes.toByteArray();
    }

    /** JSON for the function {@code unpack} of {@code figure.js}, with the charts in its field {@code overview}. */
    public static String data(List<Chart> charts) throws IOException {
        return ReportData.of(charts);
    }
}
