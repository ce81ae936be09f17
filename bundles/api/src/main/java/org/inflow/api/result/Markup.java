package org.inflow.api.result;

import java.util.regex.Pattern;

/**
 * Keeps a user's text as text in XML and HTML.
 *
 * @since 1.1
 */
public final class Markup {
    /** What XML 1.0 cannot hold in any form: most control characters, lone surrogates and two non-characters. */
    private static final Pattern FORBIDDEN = Pattern.compile("[\\p{Cntrl}\\p{Cs}\\ufffe\\uffff&&[^\\t\\n\\r]]");

    private Markup() {}

    /** Text fit for an element or a quoted attribute. A character that XML forbids becomes a space. */
    public static String escape(String text) {
        return FORBIDDEN
                .matcher(text)
                .replaceAll(" ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
