package org.inflow.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.inflow.api.InputException;
import org.inflow.api.SolveException;

/** Failures in words for the user. */
public final class Failures {
    private Failures() {}

    public static String describe(Throwable failure) {
        String message = failure.getMessage();
        if (failure instanceof UncheckedIOException unchecked) {
            return describe(Objects.requireNonNull(unchecked.getCause()));
        } else if (failure instanceof CancellationException) {
            return message == null ? "cancelled" : message;
        } else if (failure instanceof OutOfMemoryError) {
            return "out of memory; give Java more with INFLOW_JAVA_OPTIONS=-Xmx16g, or solve a smaller problem";
        } else if (failure instanceof NoSuchFileException) {
            return message + ": no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return message + ": permission denied";
        } else if (failure instanceof FileAlreadyExistsException || failure instanceof NotDirectoryException) {
            return message + ": a file is in the way";
        }
        boolean worded = failure instanceof InputException
                || failure instanceof SolveException
                || failure instanceof IOException;
        return worded && message != null ? message : failure.toString();
    }

    /** The innermost cause, which frameworks tend to wrap. */
    public static Throwable root(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure : root(cause);
    }
}
