package org.inflow.figures.image;

import java.io.IOException;
import java.nio.file.Files;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.Output;
import org.inflow.api.result.Result;
import org.osgi.service.component.annotations.Component;

/** Writes each figure as an SVG file. */
@Component(service = Service.class)
public final class SvgExporter implements Exporter {
    @Override
    public Description description() {
        return Description.of("svg", "Figures as vector graphics with editable text");
    }

    @Override
    public void export(Result result, Output output) throws IOException {
        for (Sheet sheet : Sheet.of(result, output)) {
            SvgSurface surface = new SvgSurface();
            Drawing.draw(sheet.chart(), sheet.title(), surface);
            Files.writeString(output.file(sheet.name() + ".svg"), surface.document());
        }
    }
}
