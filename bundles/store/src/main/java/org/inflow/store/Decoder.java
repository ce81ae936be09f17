package org.inflow.store;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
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

    private Decoder(byte[] bytes) {
        in = ByteBuffer.wrap(bytes);
    }

    /** What a reader makes of a record. A checksum does not show that this version wrote it. */
    static <T> T read(byte[] record, Function<Decoder, T> reader) throws IOException {
        try {
            return reader.apply(new Decoder(record));
        } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException("a stored record is damaged, or a later version of Inflow wrote it", e);
        }
    }

    /** A point, with the seconds that it took. */
    static Point timedPoint(byte[] record, DoubleConsumer seconds) throws IOException {
        return read(record, decoder -> {
            seconds.accept(decoder.number());
            return decoder.point();
        });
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
        for (int left = count(Integer.BYTES); left > 0; left--) {
            scalars.put(text(), number());
        }
        return scalars;
    }

    private Series series() {
        double[] values = new double[count(Double.BYTES)];
        in.asDoubleBuffer().get(values);
        in.position(in.position() + values.length * Double.BYTES);
        return Series.of(values);
    }

    private String text() {
        byte[] bytes = new byte[count(1)];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    /** A count of items of at least a size, checked before memory is spent on them. */
    private int count(int size) {
        int count = in.getInt();
        if (count < 0 || count > in.remaining() / size) {
            throw new BufferUnderflowException();
        }
        return count;
    }

    private <T> List<T> list(Supplier<T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = count(Integer.BYTES); left > 0; left--) {
            items.add(reader.get());
        }
        return items;
    }
}
