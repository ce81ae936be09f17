package org.inflow.figures.image;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.inflow.api.Description;
import org.inflow.api.Service;
import org.inflow.api.SolveException;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.Output;
import org.inflow.api.result.Result;
import org.osgi.service.component.annotations.Component;

/** Writes each figure as a PNG file. */
@Component(service = Service.class)
public final class PngExporter implements Exporter {
    @Override
    public Description description() {
        return Description.of("png", "Figures as images of 1800 by 1260 pixels");
    }

    @Override
    public void export(Result result, Output output) throws IOException {
        List<Sheet> sheets = Sheet.of(result, output);
        try {
            new PngSurface().text("0", 0, 0, 1, Surface.Anchor.START);
        } catch (RuntimeException | LinkageError | InternalError e) {
            throw new SolveException(
                    "Java cannot draw text on this machine. Install fontconfig and a font, or export svg, which needs neither",
                    e);
        }
        for (Sheet sheet : sheets) {
            PngSurface surface = new PngSurface();
            Drawing.draw(sheet.chart(), sheet.title(), surface);
            Files.write(output.file(sheet.name() + ".png"), surface.document());
        }
    }
}
