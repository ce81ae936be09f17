package org.inflow.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
    private static final Usage USAGE = Usage.of("runs export RUN [DIR] --to FORMAT [--set KEY=VALUE]... [--keep]");

    @Test
    void optionsGoAnywhereAndNegativeNumbersAreOperands() {
        Usage.Arguments arguments =
                USAGE.parse(List.of("--set=a=1", "-0.4:0:0.1", "--to", "csv", "--keep", "--set", "b=2", "--", "--odd"));

        assertThat(USAGE.name()).containsExactly("runs", "export");
        assertThat(arguments.operands()).containsExactly("-0.4:0:0.1", "--odd");
        assertThat(arguments.options())
                .isEqualTo(Map.of("--set", List.of("a=1", "b=2"), "--to", List.of("csv"), "--keep", List.of("")));
    }

    @ParameterizedTest
    @CsvSource({
        "--to csv, RUN is missing",
        "1, --to FORMAT is missing",
        "1 --to --keep, --to needs a value",
        "1 --to a --to b, given twice",
        "1 --to a --keep=no, takes no value",
        "1 2 3 --to a, unexpected '3'",
        "1 --to a --kepe, did you mean --keep?"
    })
    void aMisuseIsNamed(String words, String cause) {
        assertThatThrownBy(() -> USAGE.parse(List.of(words.split(" ", -1))))
                .hasMessageContainingAll(cause, USAGE.line());
    }

    @Test
    void knowsWhatComesNext() {
        assertThat(USAGE.next(List.of("--keep"))).isEqualTo("RUN");
        assertThat(USAGE.next(List.of("1", "--to"))).isEqualTo("FORMAT");
        assertThat(USAGE.next(List.of("--to", "csv", "1"))).isEqualTo("DIR");
        assertThat(USAGE.next(List.of("1", "out"))).isEmpty();
    }
}
