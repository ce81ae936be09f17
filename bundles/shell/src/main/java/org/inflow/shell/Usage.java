package org.inflow.shell;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inflow.api.InputException;
import org.inflow.api.Spelling;

/**
 * A usage line such as {@code runs export RUN DIR [--export FORMAT]...}: lower-case words name the command, capitals are
 * placeholders, brackets mark what is optional and dots what may repeat.
 *
 * @param name one or two words
 */
public record Usage(String line, List<String> name, List<Part> operands, Map<String, Part> options) {
    /** An operand or an option. A flag has an empty placeholder. */
    public record Part(String placeholder, boolean optional, boolean repeats) {}

    /** The words of a call, sorted out. A flag's value is empty. */
    record Arguments(List<String> operands, Map<String, List<String>> options) {}

    /** The operand that a pipeline can supply instead. */
    static final String DECK = "DECK";

    private static final String PLACEHOLDER = "[A-Z][A-Z=]*";
    private static final Pattern PART = Pattern.compile(
            "(\\[)?(?:(-[\\w.-]*\\w)(?: (" + PLACEHOLDER + "))?|(" + PLACEHOLDER + ")|([a-z][\\w-]*))]?(\\.\\.\\.)?");

    public static Usage of(String line) {
        List<String> name = new ArrayList<>();
        List<Part> operands = new ArrayList<>();
        Map<String, Part> options = new LinkedHashMap<>();
        for (Matcher part = PART.matcher(line); part.find(); ) {
            boolean optional = part.group(1) != null;
            boolean repeats = part.group(6) != null;
            if (part.group(2) != null) {
                options.put(part.group(2), new Part(Objects.requireNonNullElse(part.group(3), ""), optional, repeats));
            } else if (part.group(4) != null) {
                operands.add(new Part(part.group(4), optional || part.group(4).equals(DECK), repeats));
            } else {
                name.add(part.group(5));
            }
        }
        return new Usage(line, name, operands, options);
    }

    /** Sorts out the words that follow the name. Options may come anywhere, also as {@code --name=value}. */
    Arguments parse(List<String> words) {
        List<String> given = new ArrayList<>();
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            if (word.equals("--")) {
                rest.forEachRemaining(given::add);
            } else if (word.matches("--?[a-zA-Z](?s:.*)")) {
                String[] halves = word.split("=", 2);
                Part option = options.get(halves[0]);
                if (option == null) {
                    throw misuse("unknown option " + halves[0]
                            + Spelling.nearest(halves[0], options.keySet())
                                    .map(near -> "; did you mean " + near + "?")
                                    .orElse(""));
                }
                List<String> earlier = values.computeIfAbsent(halves[0], first -> new ArrayList<>());
                if (!earlier.isEmpty() && !option.repeats()) {
                    throw misuse(halves[0] + " is given twice");
                }
                earlier.add(value(option, halves, rest));
            } else {
                given.add(word);
            }
        }
        requireComplete(given, values);
        return new Arguments(given, values);
    }

    private String value(Part option, String[] halves, Iterator<String> rest) {
        if (option.placeholder().isEmpty()) {
            if (halves.length == 2) {
                throw misuse(halves[0] + " takes no value");
            }
            return "";
        }
        String value = halves.length == 2 ? halves[1] : rest.hasNext() ? rest.next() : "";
        if (value.isEmpty() || options.containsKey(value)) {
            throw misuse(halves[0] + " needs a value (" + option.placeholder() + ")");
        }
        return value;
    }

    private void requireComplete(List<String> given, Map<String, List<String>> values) {
        if (given.size() < operands.size() && !operands.get(given.size()).optional()) {
            throw misuse(operands.get(given.size()).placeholder() + " is missing");
        }
        if (given.size() > operands.size() && operands.stream().noneMatch(Part::repeats)) {
            throw misuse("unexpected '" + given.get(operands.size()) + "'");
        }
        options.forEach((option, part) -> {
            if (!part.optional() && !values.containsKey(option)) {
                throw misuse(option + " " + part.placeholder() + " is missing");
            }
        });
    }

    /** The placeholder of the word that would follow these; empty if none would. */
    public String next(List<String> words) {
        int operand = 0;
        String pending = "";
        for (String word : words) {
            Part option = options.get(word);
            operand += option == null && pending.isEmpty() ? 1 : 0;
            pending = option == null ? "" : option.placeholder();
        }
        if (!pending.isEmpty() || operands.isEmpty()) {
            return pending;
        }
        Part part = operands.get(Math.min(operand, operands.size() - 1));
        return operand < operands.size() || part.repeats() ? part.placeholder() : "";
    }

    public InputException misuse(String cause) {
        return new InputException(String.join(" ", name) + ": " + cause + "\nusage: " + line);
    }
}
