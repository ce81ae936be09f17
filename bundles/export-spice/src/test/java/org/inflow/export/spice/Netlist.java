package org.inflow.export.spice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Evaluates the sources of a netlist, and fails on any syntax but that which ngspice, Xyce and LTspice all document. They
 * share neither {@code ? :} nor {@code if}.
 */
final class Netlist {
    private static final Map<String, DoubleUnaryOperator> UNARY = Map.of(
            "sgn",
            Math::signum,
            "abs",
            Math::abs,
            "exp",
            Math::exp,
            "atan",
            Math::atan,
            "atanh",
            z -> Math.log1p(2 * z / (1 - z)) / 2);
    private static final Map<String, DoubleBinaryOperator> BINARY = Map.of("min", Math::min, "max", Math::max);
    private static final Map<String, DoubleBinaryOperator> SUMS = Map.of("+", Double::sum, "-", (a, b) -> a - b);
    private static final Map<String, DoubleBinaryOperator> PRODUCTS =
            Map.of("*", (a, b) -> a * b, "/", (a, b) -> a / b);

    private static final String NUMBER = "\\d+(?:\\.\\d+)?(?:e-?\\d+)?";
    private static final String PLAIN_CARD =
            "\\*.*|\\.subckt \\w+ anode cathode|\\.ends \\w+|([RCV]\\w+|F\\w+ \\w+|Ebias bias 0) \\w+ \\w+ " + NUMBER;
    private static final Pattern SOURCE = Pattern.compile("(B\\w+) \\w+ \\w+ [IV]=\\{(.*)}");
    private static final Pattern FUNCTION = Pattern.compile("\\.func (\\w+)\\((\\w+)\\) \\{(.*)}");
    private static final Pattern PARAMETER = Pattern.compile("\\.param (\\w+)=(-?" + NUMBER + ")");
    private static final Pattern TOKEN = Pattern.compile("V\\((?:bias|\\w+,cathode)\\)|" + NUMBER + "|\\w+|\\S");

    private final Map<String, DoubleUnaryOperator> functions = new HashMap<>(UNARY);
    private final Map<String, Double> parameters = new HashMap<>();
    private final Map<String, DoubleUnaryOperator> sources = new HashMap<>();

    Netlist(String text) {
        for (String card : text.replace("\n+ ", "").lines().toList()) {
            Matcher source = SOURCE.matcher(card);
            Matcher function = FUNCTION.matcher(card);
            Matcher parameter = PARAMETER.matcher(card);
            if (source.matches()) {
                sources.put(source.group(1), parse(source.group(2), "V\\(.*"));
            } else if (function.matches()) {
                functions.put(function.group(1), parse(function.group(3), function.group(2)));
            } else if (parameter.matches()) {
                parameters.put(parameter.group(1), Double.valueOf(parameter.group(2)));
            } else {
                assertThat(card).matches(PLAIN_CARD);
            }
        }
    }

    /** A curve as a simulator reads it. */
    static DoubleUnaryOperator of(PiecewiseCubic curve) {
        return new Netlist("Bcurve a b I=" + curve.expression("V(a,cathode)")).source("Bcurve");
    }

    static double slope(DoubleUnaryOperator curve, double x, double step) {
        return (curve.applyAsDouble(x + step) - curve.applyAsDouble(x - step)) / (2 * step);
    }

    /** Against the bias across the layers. */
    DoubleUnaryOperator source(String name) {
        return Objects.requireNonNull(sources.get(name));
    }

    private DoubleUnaryOperator parse(String expression, String variable) {
        Deque<String> tokens = new ArrayDeque<>(
                TOKEN.matcher(expression).results().map(MatchResult::group).toList());
        tokens.add("end");
        DoubleUnaryOperator sum = chain(tokens, variable, SUMS);
        assertThat(tokens).containsExactly("end");
        return sum;
    }

    private DoubleUnaryOperator chain(Deque<String> tokens, String variable, Map<String, DoubleBinaryOperator> level) {
        boolean sums = level.containsKey("+");
        DoubleUnaryOperator value = sums ? chain(tokens, variable, PRODUCTS) : factor(tokens, variable);
        while (level.containsKey(tokens.element())) {
            DoubleBinaryOperator operator = Objects.requireNonNull(level.get(tokens.remove()));
            DoubleUnaryOperator left = value;
            DoubleUnaryOperator right = sums ? chain(tokens, variable, PRODUCTS) : factor(tokens, variable);
            value = x -> operator.applyAsDouble(left.applyAsDouble(x), right.applyAsDouble(x));
        }
        return value;
    }

    private DoubleUnaryOperator factor(Deque<String> tokens, String variable) {
        String token = tokens.remove();
        if (token.matches(variable)) {
            return x -> x;
        } else if (token.matches(NUMBER) || parameters.containsKey(token)) {
            double value = parameters.containsKey(token) ? parameters.get(token) : Double.parseDouble(token);
            return x -> value;
        } else if (token.equals("(")) {
            // A sign stands only at the start of a bracket.
            if (tokens.element().equals("-")) {
                tokens.push("0");
            }
            return argument(tokens, variable, ")");
        }
        assertThat(tokens.remove()).as("after %s", token).isEqualTo("(");
        DoubleBinaryOperator binary = BINARY.get(token);
        if (binary != null) {
            DoubleUnaryOperator first = argument(tokens, variable, ",");
            DoubleUnaryOperator second = argument(tokens, variable, ")");
            return x -> binary.applyAsDouble(first.applyAsDouble(x), second.applyAsDouble(x));
        }
        return argument(tokens, variable, ")").andThen(Objects.requireNonNull(functions.get(token), token));
    }

    private DoubleUnaryOperator argument(Deque<String> tokens, String variable, String end) {
        DoubleUnaryOperator sum = chain(tokens, variable, SUMS);
        assertThat(tokens.remove()).isEqualTo(end);
        return sum;
    }
}
