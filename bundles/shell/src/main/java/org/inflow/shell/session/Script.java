package org.inflow.shell.session;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.gogo.runtime.Token;
import org.inflow.api.InputException;
import org.jspecify.annotations.Nullable;

/** Console text as Gogo's parser sees it. */
final class Script {
    /** A command, or a pipeline of them, and the line on which it starts. */
    record Statement(String text, int line) {}

    /** What a name in a Windows path can start with, and Gogo gives no meaning. */
    private static final String NAME_START = "[\\p{L}\\p{N}_.]";

    /** Quoted text, an escape, or (as a group) a backslash of a path: before a name, or the two that start a share. */
    private static final Pattern BACKSLASHES = Pattern.compile(
            "'[^']*'|\"(?:[^\"\\\\]++|\\\\.)*+\"|(\\\\(?=" + NAME_START + ")|(?<![^=])\\\\{2}(?=[\\w.-]++\\\\"
                    + NAME_START + "))|\\\\.",
            Pattern.DOTALL);

    private Script() {}

    /** Splits text into statements, so that a failure anywhere in one can keep the next from running. */
    static List<Statement> statements(String text) {
        List<Statement> statements = new ArrayList<>();
        try {
            List<Parser.Executable> parts = new Parser(text).program().tokens();
            int line = 1;
            int counted = 0;
            for (int i = 0; i < parts.size(); i++) {
                Parser.Executable part = parts.get(i);
                for (; counted < part.start(); counted++) {
                    line += text.charAt(counted) == '\n' ? 1 : 0;
                }
                if (!(part instanceof Parser.Operator)) {
                    // A statement's own extent leaves out its redirections.
                    int end = i + 1 < parts.size() ? parts.get(i + 1).start() : text.length();
                    statements.add(new Statement(keepPaths(text.substring(part.start(), end)), line));
                } else if (Token.eq("&", part)) {
                    throw new InputException("& is not supported; `job submit DECK` solves in the background");
                } else if (Token.eq("||", part)) {
                    throw new InputException("|| is not supported; the first failure ends a line");
                }
            }
        } catch (SyntaxError e) {
            throw new InputException("syntax error in line " + (e.line() + 1) + ": " + e.getMessage());
        }
        return statements;
    }

    /** Doubles the backslashes of paths such as {@code C:\runs\new}, which Gogo would drop as needless escapes. */
    private static String keepPaths(String statement) {
        Parser parser = new Parser(statement);
        parser.program();
        BitSet doubled = new BitSet();
        for (Token word : parser.tokens()) {
            for (Matcher found = BACKSLASHES.matcher(word.toString()); found.find(); ) {
                if (found.group(1) != null) {
                    doubled.set(word.start() + found.start(), word.start() + found.end());
                }
            }
        }
        StringBuilder kept = new StringBuilder();
        for (int i = 0; i < statement.length(); i++) {
            kept.append(statement.charAt(i)).append(doubled.get(i) ? "\\" : "");
        }
        return kept.toString();
    }

    /** The words, as written, of every command in a statement, nested ones included. */
    static List<List<String>> commands(String statement) {
        Parser parser = new Parser(statement);
        parser.program();
        return parser.statements().stream()
                .map(command -> command.tokens().stream().map(Token::toString).toList())
                .filter(words -> !words.isEmpty())
                .toList();
    }

    /** Whether more text is needed: a quote or a brace is open, or the line ends in a backslash or a pipe. */
    static boolean isUnfinished(String text) {
        try {
            new Parser(text).program();
            return false;
        } catch (SyntaxError e) {
            return e instanceof EOFError;
        }
    }

    /** Gogo's values as plain words. It reads {@code key=[1, 2]} as a word and a list, which are joined again. */
    static List<String> words(String name, List<Object> values) {
        List<String> words = new ArrayList<>(List.of(name));
        for (Object value : values) {
            int last = words.size() - 1;
            if (value instanceof List<?> && words.get(last).endsWith("=")) {
                words.set(last, words.get(last) + word(value));
            } else {
                words.add(word(value));
            }
        }
        return words;
    }

    private static String word(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream()
                    .map(item -> word(item).replaceAll("^,|,$", ""))
                    .filter(item -> !item.isEmpty())
                    .collect(Collectors.joining(", ", "[", "]"));
        } else if (value == null) {
            throw new InputException("a variable in this line has no value");
        }
        return value.toString();
    }
}
