package org.inflow.figures.html;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.inflow.api.figure.Axis;
import org.inflow.api.figure.Chart;
import org.inflow.api.figure.Curve;
import org.inflow.api.figure.HeatMap;
import org.inflow.api.plan.Series;
import org.inflow.figures.Gallery;
import org.inflow.figures.Palette;
import org.inflow.figures.Shading;
import org.inflow.figures.Thinning;
import org.inflow.figures.Ticks;

/**
 * The charts of a report as JSON. Arrays are binary, which is smaller and much quicker to write than decimals, and one
 * that recurs, as a mesh does, is stored once.
 */
final class ReportData {
    private static final int FORMAT = 1;

    /** With these budgets a report stays below 5 MB. */
    private static final int MOST_FRAMES = 101;

    private static final int CELLS = 600_000;
    private static final int CURVE_POINTS = 60_000;
    private static final int MOST_POINTS_EACH = 4000;

    private final JsonGenerator json;
    private final Map<DoubleBuffer, Integer> pooled = new HashMap<>();
    private final List<double[]> arrays = new ArrayList<>();
    private int cellsEach;
    private int pointsEach;

    private ReportData(JsonGenerator json) {
        this.json = json;
    }

    static byte[] of(Gallery gallery) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1 << 20);
        try (JsonGenerator json = new JsonFactory().createGenerator(bytes)) {
            new ReportData(json).gallery(gallery);
        }
        // No text may end the script element that holds it.
        return bytes.toString(StandardCharsets.ISO_8859_1)
                .replace("<", "\\u003c")
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Some charts alone, as the field {@code overview} of data without frames. */
    static String of(List<Chart> charts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = new JsonFactory().createGenerator(bytes)) {
            ReportData data = new ReportData(json);
            data.budget(charts);
            json.writeStartObject();
            data.charts("overview", charts);
            data.arrays();
            json.writeEndObject();
        }
        return bytes.toString(StandardCharsets.UTF_8);
    }

    private void gallery(Gallery gallery) throws IOException {
        TreeMap<Integer, List<Chart>> frames = new TreeMap<>();
        int count = Math.min(MOST_FRAMES, gallery.points());
        for (int i = 0; i < count; i++) {
            frames.computeIfAbsent((int) ((long) i * (gallery.points() - 1) / Math.max(1, count - 1)), gallery::at);
        }
        for (int point : gallery.notable()) {
            frames.computeIfAbsent(point, gallery::at);
        }
        List<Chart> overview = gallery.overview();
        List<Chart> all = new ArrayList<>(overview);
        List<Chart> supplement = gallery.supplement();
        all.addAll(supplement);
        frames.values().forEach(all::addAll);
        budget(all);

        json.writeStartObject();
        json.writeNumberField("format", FORMAT);
        charts("overview", overview);
        charts("supplement", supplement);
        json.writeNumberField("first", frames.headMap(gallery.highlight()).size());
        json.writeArrayFieldStart("frames");
        for (Map.Entry<Integer, List<Chart>> frame : frames.entrySet()) {
            json.writeStartObject();
            json.writeStringField(
                    "label",
                    gallery.label(frame.getKey()) + (gallery.converged(frame.getKey()) ? "" : ", not converged"));
            json.writeNumberField("bias", gallery.bias(frame.getKey()));
            json.writeNumberField("current", gallery.current(frame.getKey()));
            charts("charts", frame.getValue());
            json.writeEndObject();
        }
        json.writeEndArray();
        arrays();
        json.writeEndObject();
    }

    private void arrays() throws IOException {
        json.writeArrayFieldStart("arrays");
        for (double[] array : arrays) {
            ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * array.length).order(ByteOrder.LITTLE_ENDIAN);
            buffer.asDoubleBuffer().put(array);
            binary(buffer.array());
        }
        json.writeEndArray();
    }

    private void budget(List<Chart> charts) {
        int maps = 1;
        int curves = 1;
        for (Chart chart : charts) {
            maps += chart.map().isPresent() ? 1 : 0;
            for (Curve curve : chart.curves()) {
                curves += curve.x().size() > 100 ? 1 : 0;
            }
        }
        cellsEach = CELLS / maps;
        pointsEach = Math.max(100, Math.min(MOST_POINTS_EACH, CURVE_POINTS / curves));
    }

    private void charts(String field, List<Chart> charts) throws IOException {
        json.writeArrayFieldStart(field);
        for (Chart chart : charts) {
            json.writeStartObject();
            json.writeStringField("name", chart.name());
            json.writeStringField("title", chart.title());
            axis("x", chart.x());
            axis("y", chart.y());
            json.writeArrayFieldStart("curves");
            for (Curve curve : chart.curves()) {
                curve(Thinning.of(curve, pointsEach));
            }
            json.writeEndArray();
            if (chart.map().isPresent()) {
                map(Thinning.of(chart.map().get(), cellsEach));
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void axis(String field, Axis axis) throws IOException {
        json.writeObjectFieldStart(field);
        json.writeStringField("label", axis.label());
        json.writeBooleanField("log", axis.log());
        json.writeNumberField("min", axis.min());
        json.writeNumberField("max", axis.max());
        json.writeFieldName("names");
        json.writeArray(axis.names().toArray(new String[0]), 0, axis.names().size());
        json.writeEndObject();
    }

    private void curve(Curve curve) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", curve.name());
        json.writeStringField("style", curve.style().name());
        json.writeStringField("colour", Palette.hex(Palette.curve(curve.colour())));
        array("x", curve.x());
        array("y", curve.y());
        json.writeEndObject();
    }

    private void map(HeatMap map) throws IOException {
        json.writeObjectFieldStart("map");
        json.writeStringField("label", map.label());
        json.writeStringField("scale", map.scale().name());
        json.writeNumberField("low", map.low());
        json.writeNumberField("high", map.high());
        array("x", map.x());
        array("y", map.y());
        json.writeArrayFieldStart("stops");
        for (int colour : Palette.stops(map.scale())) {
            json.writeNumber(colour);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("ticks");
        for (Ticks.Tick tick : Shading.ticks(map)) {
            json.writeStartArray();
            json.writeNumber(tick.value());
            json.writeString(tick.text());
            json.writeEndArray();
        }
        json.writeEndArray();
        // The upper three bytes of a float keep four digits.
        double[] values = map.values().toArray();
        byte[] packed = new byte[3 * values.length];
        for (int i = 0; i < values.length; i++) {
            int bits = Float.floatToRawIntBits((float) values[i]) + 0x80;
            packed[3 * i] = (byte) (bits >> 8);
            packed[3 * i + 1] = (byte) (bits >> 16);
            packed[3 * i + 2] = (byte) (bits >> 24);
        }
        json.writeFieldName("values");
        binary(packed);
        json.writeEndObject();
    }

    private void array(String field, Series series) throws IOException {
        double[] values = series.toArray();
        Integer known = pooled.putIfAbsent(DoubleBuffer.wrap(values), arrays.size());
        json.writeNumberField(field, known == null ? arrays.size() : known);
        if (known == null) {
            arrays.add(values);
        }
    }

    private void binary(byte[] bytes) throws IOException {
        byte[] text = Base64.getEncoder().encode(bytes);
        json.writeRawUTF8String(text, 0, text.length);
    }
}
