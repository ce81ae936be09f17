package org.inflow.shell.session;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A stream for results that keeps the cause of a failed write, which a {@link PrintStream} would drop. */
final class CheckedOutput extends PrintStream {
    private static final class Recorder extends FilterOutputStream {
        private volatile @Nullable IOException failure;

        Recorder(OutputStream out) {
            super(out);
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                out.write(bytes, offset, length);
            } catch (IOException e) {
                failure = e;
            }
        }
    }

    private final Recorder recorder;

    CheckedOutput(OutputStream out) {
        this(new Recorder(out));
    }

    private CheckedOutput(Recorder recorder) {
        super(recorder, true, StandardCharsets.UTF_8);
        this.recorder = recorder;
    }

    /** Throws if anything was lost. A reader that left early, as {@code head} does, wanted no more. */
    void requireWritten() throws IOException {
        IOException failure = recorder.failure;
        if (failure != null && !String.valueOf(failure.getMessage()).matches("(?i).*\\bpipe\\b.*")) {
            throw new IOException("cannot write to standard output: " + failure.getMessage(), failure);
        }
    }
}
