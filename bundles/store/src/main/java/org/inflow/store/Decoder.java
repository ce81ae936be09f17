package org.inflow.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.inflow.api.Kind;
import org.inflow.api.model.Point;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.result.Provenance;
import org.inflow.api.result.Table;

/** Reads what {@link Encoder} wrote. The bytes have passed their checksum. */
final class Decoder {
    private final ByteBuffer in;

    Decoder(byte[] bytes) {
        in = ByteBuffer.wrap(bytes);
    }

    Point point() {
        return new Point(
                list(this::table),
                list(this::field),
                scalars(),
                texts(),
                texts().stream().findFirst(),
                series());
    }

    Summary summary() {
        return new Summary(scalars(), list(this::table), texts());
    }

    List<Provenance> provenance() {
        return list(this::texts).stream()
                .map(one -> new Provenance(Kind.valueOf(one.get(0)), one.get(1), one.get(2), one.get(3), one.get(4)))
                .toList();
    }

    List<String> texts() {
        return list(this::text);
    }

    double number() {
        return in.getDouble();
    }

    private Table table() {
        return new Table(text(), list(this::column));
    }

    private Field field() {
        return new Field(text(), text(), in.getInt(), column(), column(), series());
    }

    private Column column() {
        return new Column(text(), text(), Column.Type.valueOf(text()), series(), texts());
    }

    private Map<String, Double> scalars() {
        Map<String, Double> scalars = new LinkedHashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            scalars.put(text(), number());
        }
        return scalars;
    }

    private Series series() {
        double[] values = new double[in.getInt()];
        in.asDoubleBuffer().get(values);
        in.position(in.position() + values.length * Double.BYTES);
        return Series.of(values);
    }

    private String text() {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private <T> List<T> list(Supplier<T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            items.add(reader.get());
        }
        return items;
    }
}
