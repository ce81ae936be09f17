package org.inflow.figures.image;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.inflow.api.figure.Chart;
import org.inflow.api.result.Output;
import org.inflow.api.result.Result;
import org.inflow.figures.Gallery;

/** A chart with the title and the file name, less its extension, under which it is printed. */
record Sheet(String name, String title, Chart chart) {
    /** The figures of the whole result, and those of its notable points. */
    static List<Sheet> of(Result result, Output output) {
        Gallery gallery = new Gallery(result, output.catalog(), output::warn);
        List<Sheet> sheets = new ArrayList<>();
        Stream.concat(gallery.overview().stream(), gallery.supplement().stream())
                .forEach(chart -> sheets.add(new Sheet(chart.name(), chart.title(), chart)));
        Set<String> taken = new HashSet<>();
        for (int point : gallery.notable()) {
            String label = gallery.label(point);
            String suffix = "-" + label.replace(" ", "") + (taken.add(label) ? "" : "-" + point);
            String where = " at " + label + (gallery.converged(point) ? "" : ", not converged");
            gallery.at(point)
                    .forEach(chart -> sheets.add(new Sheet(chart.name() + suffix, chart.title() + where, chart)));
        }
        return sheets;
    }
}
