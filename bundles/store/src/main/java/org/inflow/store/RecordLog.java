package org.inflow.store;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.inflow.engine.Disk;

/**
 * A file that only grows: a header, then records, each with its length and checksum. A record cut short by a crash or a
 * full disk fails its checksum, and reading ends there.
 */
final class RecordLog implements Closeable {
    /** Takes one record after another. */
    interface Reader {
        void accept(byte[] record) throws IOException;
    }

    private static final byte[] HEADER = {'I', 'N', 'F', 'L', 'O', 'W', 0, 1};
    private static final int FRAME_BYTES = 2 * Integer.BYTES;

    private final FileChannel channel;
    private long end;

    /** Opens a log for appending, hands over its sound records and cuts off what follows them. */
    RecordLog(Path file, Reader reader) throws IOException {
        if (!Files.exists(file)) {
            write(file, List.of());
        }
        end = read(file, reader);
        channel = FileChannel.open(file, StandardOpenOption.WRITE);
        try {
            channel.truncate(end);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** Replaces a log whole. */
    static void write(Path file, List<byte[]> records) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        content.write(HEADER);
        for (byte[] record : records) {
            content.write(frame(record));
        }
        Disk.write(file, content.toByteArray());
    }

    /** Hands over the sound records, and returns where they end. */
    static long read(Path file, Reader reader) throws IOException {
        long size = Files.size(file);
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            if (!Arrays.equals(in.readNBytes(HEADER.length), HEADER)) {
                throw new IOException(file + " is damaged, or has a format that this version of Inflow does not read");
            }
            long position = HEADER.length;
            for (byte[] frame = in.readNBytes(FRAME_BYTES);
                    frame.length == FRAME_BYTES;
                    frame = in.readNBytes(FRAME_BYTES)) {
                int length = ByteBuffer.wrap(frame).getInt();
                // Zeros are what some file systems leave after a power cut.
                if (length <= 0 || length > size - position - FRAME_BYTES) {
                    break;
                }
                byte[] record = in.readNBytes(length);
                if (checksum(record) != ByteBuffer.wrap(frame).getInt(Integer.BYTES)) {
                    break;
                }
                reader.accept(record);
                position += FRAME_BYTES + length;
            }
            return position;
        }
    }

    /** The number of records of full length. It reads only their frames, so it is quick on a large log. */
    static int count(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            long size = channel.size();
            ByteBuffer length = ByteBuffer.allocate(Integer.BYTES);
            int count = 0;
            for (long at = HEADER.length; channel.read(length.clear(), at) == Integer.BYTES; count++) {
                at += (long) FRAME_BYTES + length.getInt(0);
                if (length.getInt(0) <= 0 || at > size) {
                    break;
                }
            }
            return count;
        }
    }

    /** Returns once the record is on the disk. */
    void append(byte[] record) throws IOException {
        ByteBuffer framed = ByteBuffer.wrap(frame(record));
        while (framed.hasRemaining()) {
            channel.write(framed, end + framed.position());
        }
        channel.force(false);
        end += framed.limit();
    }

    @Override
    public void close() throws IOException {
        // Gives back the space of a record that did not fit.
        try (channel) {
            if (channel.isOpen()) {
                channel.truncate(end);
            }
        }
    }

    private static byte[] frame(byte[] record) {
        return ByteBuffer.allocate(FRAME_BYTES + record.length)
                .putInt(record.length)
                .putInt(checksum(record))
                .put(record)
                .array();
    }

    private static int checksum(byte[] record) {
        CRC32C crc = new CRC32C();
        crc.update(record);
        return (int) crc.getValue();
    }
}
