package org.inflow.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.inflow.api.model.Point;
import org.inflow.api.model.Summary;
import org.inflow.api.plan.Series;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.result.Provenance;
import org.inflow.api.result.Table;

/** Writes the parts of a result, big-endian. {@link Decoder} is its mirror. */
final class Encoder {
    private ByteBuffer out = ByteBuffer.allocate(1 << 12);

    byte[] bytes() {
        return Arrays.copyOf(out.array(), out.position());
    }

    Encoder point(Point point) {
        list(point.tables(), this::table);
        list(point.fields(), this::field);
        scalars(point.scalars());
        texts(point.warnings());
        texts(point.failure().stream().toList());
        series(point.state());
        return this;
    }

    Encoder summary(Summary summary) {
        scalars(summary.scalars());
        list(summary.tables(), this::table);
        return texts(summary.warnings());
    }

    Encoder provenance(List<Provenance> services) {
        list(
                services,
                one -> texts(List.of(one.kind().name(), one.name(), one.bundle(), one.version(), one.checksum())));
        return this;
    }

    Encoder texts(List<String> texts) {
        list(texts, this::text);
        return this;
    }

    Encoder number(double number) {
        room(Double.BYTES).putDouble(number);
        return this;
    }

    private void table(Table table) {
        text(table.name());
        list(table.columns(), this::column);
    }

    private void field(Field field) {
        text(field.name());
        text(field.unit());
        room(Integer.BYTES).putInt(field.point());
        column(field.rows());
        column(field.columns());
        series(field.values());
    }

    private void column(Column column) {
        text(column.name());
        text(column.unit());
        text(column.type().name());
        series(column.numbers());
        texts(column.texts());
    }

    private void scalars(Map<String, Double> scalars) {
        list(scalars.entrySet(), scalar -> {
            text(scalar.getKey());
            number(scalar.getValue());
        });
    }

    private void series(Series series) {
        int bytes = Math.multiplyExact(series.size(), Double.BYTES);
        room(Integer.BYTES + bytes).putInt(series.size()).asDoubleBuffer().put(series.toArray());
        out.position(out.position() + bytes);
    }

    private void text(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
    }

    private <T> void list(Collection<T> items, Consumer<T> writer) {
        room(Integer.BYTES).putInt(items.size());
        items.forEach(writer);
    }

    private ByteBuffer room(int bytes) {
        if (out.remaining() < bytes) {
            out = ByteBuffer.allocate(Math.max(2 * out.capacity(), Math.addExact(out.position(), bytes)))
                    .put(out.flip());
        }
        return out;
    }
}
