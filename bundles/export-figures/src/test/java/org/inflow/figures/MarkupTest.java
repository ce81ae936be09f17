package org.inflow.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.inflow.api.result.Markup;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class MarkupTest {
    @Property(tries = 60, seed = "1")
    void aParserReadsEscapedTextBack(
            @ForAll @StringLength(max = 12) @Chars({'<', '>', '&', '"', '\'', ']', ';', 'Å', '\0', '\ud800'})
                    String text)
            throws Exception {
        String document = "<a b='%1$s' c=\"%1$s\">%1$s</a>".formatted(Markup.escape(text));

        Element read = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(document)))
                .getDocumentElement();

        assertThat(new String[] {read.getTextContent(), read.getAttribute("b"), read.getAttribute("c")})
                .containsOnly(text.replace('\0', ' ').replace('\ud800', ' '));
    }
}
