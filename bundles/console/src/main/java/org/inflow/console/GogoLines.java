package org.inflow.console;

import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.impl.DefaultParser;

/** Lets Gogo say when a line is whole, and gives completion the words of the stage under the cursor. */
final class GogoLines implements Parser {
    private final Parser gogo = new org.apache.felix.gogo.jline.Parser();
    private final Parser words = new DefaultParser();

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context != ParseContext.COMPLETE) {
            try {
                return gogo.parse(line, cursor, context);
            } catch (org.jline.reader.EOFError unfinished) {
                throw unfinished;
            } catch (RuntimeException wrong) {
                // JLine would drop the line in silence; the session explains what is wrong with it.
                return words.parse("", 0, context);
            }
        }
        int start = 0;
        for (char separator : "|;{(".toCharArray()) {
            start = Math.max(start, line.lastIndexOf(separator, cursor - 1) + 1);
        }
        return words.parse(line.substring(start), cursor - start, context);
    }
}
