package org.inflow.shell.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptTest {
    @Test
    void statementsKeepTheirRedirectionsAndLines() {
        List<Script.Statement> statements =
                Script.statements("a | b > out; c 'x;y'\n# note\n\neach [1] {\n d; e\n} && f < in");

        assertThat(statements.stream().map(statement -> statement.text().strip().replaceAll("\\s*#.*", "")))
                .containsExactly("a | b > out", "c 'x;y'", "each [1] {\n d; e\n}", "f < in");
        assertThat(statements.stream().map(Script.Statement::line)).containsExactly(1, 1, 4, 6);
    }

    @Test
    void aListAfterAnEqualsSignIsOneWord() {
        assertThat(Script.words("with", List.of("study.bias=", List.of("0,", 0.1), "title=x")))
                .containsExactly("with", "study.bias=[0, 0.1]", "title=x");
    }

    @Test
    void onlyOpenConstructsAskForMore() {
        assertThat(List.of("echo 'a", "each [1] {", "device a |")).allMatch(Script::isUnfinished);
        assertThat(List.of("echo a", "echo )", "")).noneMatch(Script::isUnfinished);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '`', textBlock = """
            run a --out C:\\runs\\new -> run a --out C:\\\\runs\\\\new
            run ..\\..\\décks\\1.toml -> run ..\\\\..\\\\décks\\\\1.toml
            cd \\\\server\\share -> cd \\\\\\\\server\\\\share
            each [a] { cat d\\e } -> each [a] { cat d\\\\e }
            cd C:\\\\runs\\\\new -> cd C:\\\\runs\\\\new
            echo 'a\\b' "c\\d" e\\ f \\$g -> echo 'a\\b' "c\\d" e\\ f \\$g
            """)
    void backslashesInPathsAreKeptAndEscapesStayEscapes(String typed, String forGogo) {
        assertThat(Script.statements(typed).get(0).text()).isEqualTo(forGogo);
    }
}
