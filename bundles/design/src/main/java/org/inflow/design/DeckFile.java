package org.inflow.design;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.inflow.api.Description;
import org.inflow.api.result.Exporter;
import org.inflow.api.result.Output;
import org.inflow.api.result.Result;
import org.inflow.shell.Results;

/** Writes a deck with a result's other files, so that they arrive and are replaced together. */
public record DeckFile(String file, String text) implements Exporter {
    @Override
    public Description description() {
        return Description.of("deck", "The deck that was found");
    }

    @Override
    public void export(Result result, Output output) throws IOException {
        Files.writeString(output.file(file), text);
    }

    public Results.Destination addedTo(Results.Destination destination) {
        return adding(this, destination);
    }

    /** A destination that writes one more format, unless it has it already. */
    public static Results.Destination adding(Exporter format, Results.Destination destination) {
        List<Exporter> formats = Stream.concat(destination.formats().stream(), Stream.of(format))
                .distinct()
                .toList();
        return new Results.Destination(destination.folder(), formats, destination.catalog());
    }
}
