package org.inflow.tables;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.inflow.api.InputException;
import org.inflow.api.Origin;
import org.inflow.api.Spelling;
import org.inflow.tables.Archive.Cursor;
import org.inflow.tables.text.Misread;
import org.inflow.tables.text.Numerals;
import org.inflow.tables.text.TextFile;

/**
 * The sheets of an {@code .xlsx} file, as their reader sees them. A formula gives the value that was saved with it. The
 * XML is read here because the small libraries drop superscripts, which change a unit's meaning.
 */
final class Workbook {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final int LAST_COLUMN = 16_384;

    private record Tab(String name, String part, boolean hidden) {}

    private final Archive archive;
    private final String name;
    private final List<Tab> tabs = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final List<CellFormat> formats = new ArrayList<>();
    private LocalDateTime epoch = LocalDateTime.of(1899, 12, 30, 0, 0);

    /** A program that cannot calculate saves 0 for each formula, and asks the next one to calculate. */
    private boolean uncalculated;

    private int rowCount;
    private long cellCount;

    private Workbook(Archive archive, String name) {
        this.archive = archive;
        this.name = name;
    }

    static boolean isOne(byte[] bytes, String name) {
        if (TextFile.starts(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException(
                    Origin.of(name), "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV");
        }
        return TextFile.starts(bytes, 'P', 'K', 3, 4);
    }

    static List<Page> pages(Path file, String name, String wanted) {
        try {
            Workbook book = new Workbook(unpack(file, name), name);
            book.readIndex();
            return wanted.isEmpty() ? book.visible() : List.of(book.named(wanted));
        } catch (IOException
                | XMLStreamException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | ArithmeticException
                | DateTimeException e) {
            throw new InputException(
                    Origin.of(name), "this is not an .xlsx workbook, or it is damaged; save it again as .xlsx or CSV");
        }
    }

    private static Archive unpack(Path file, String name) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(Origin.of(name), "a workbook cannot be read from a pipe; save it as a file");
        }
        Archive archive = new Archive(file, name);
        if (archive.has("content.xml") || archive.has("xl/workbook.bin")) {
            throw new InputException(Origin.of(name), "this is an .ods or .xlsb workbook; save it as .xlsx or CSV");
        }
        return archive;
    }

    private void readIndex() throws XMLStreamException {
        Map<String, String> parts = new HashMap<>();
        for (Cursor links = archive.open("xl/_rels/workbook.xml.rels"); links.nextWithin(0); ) {
            String target = links.attribute("Target");
            String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            parts.put(links.attribute("Id"), part);
            if (links.attribute("Type").endsWith("/sharedStrings") && archive.has(part)) {
                readStrings(archive.open(part));
            } else if (links.attribute("Type").endsWith("/styles")) {
                readFormats(archive.open(part));
            }
        }
        for (Cursor book = archive.open("xl/workbook.xml"); book.nextWithin(0); ) {
            if (book.name().equals("sheet")) {
                tabs.add(new Tab(
                        unescaped(book.attribute("name")),
                        parts.getOrDefault(book.attribute("id"), ""),
                        book.attribute("state").matches("hidden|veryHidden")));
            }
            uncalculated |= book.flag("fullCalcOnLoad");
            epoch = book.flag("date1904") ? LocalDateTime.of(1904, 1, 1, 0, 0) : epoch;
        }
    }

    private void readStrings(Cursor xml) throws XMLStreamException {
        while (xml.nextWithin(0)) {
            if (xml.name().equals("si")) {
                strings.add(richText(xml));
            }
        }
    }

    private void readFormats(Cursor xml) throws XMLStreamException {
        Map<Integer, CellFormat> custom = new HashMap<>();
        String list = "";
        while (xml.nextWithin(0)) {
            list = xml.depth() == 2 ? xml.name() : list;
            if (list.equals("numFmts") && xml.name().equals("numFmt")) {
                custom.put(number(xml.attribute("numFmtId"), 0), CellFormat.of(xml.attribute("formatCode")));
            } else if (list.equals("cellXfs") && xml.name().equals("xf")) {
                formats.add(custom.computeIfAbsent(number(xml.attribute("numFmtId"), 0), CellFormat::builtIn));
            }
        }
    }

    private Page named(String wanted) throws XMLStreamException {
        for (Tab tab : tabs) {
            if (tab.name().equalsIgnoreCase(wanted)) {
                return page(tab);
            }
        }
        throw new InputException(
                Origin.of(name),
                "there is no sheet " + Misread.quote(wanted) + ". "
                        + Spelling.advice(wanted, tabs.stream().map(Tab::name).toList()));
    }

    /** A hidden sheet is read only if it is named. */
    private List<Page> visible() throws XMLStreamException {
        List<Page> pages = new ArrayList<>();
        List<String> hidden = new ArrayList<>();
        for (Tab tab : tabs) {
            Page page = page(tab);
            if (!tab.hidden()) {
                pages.add(page);
            } else if (TableFinder.hasTable(page)) {
                hidden.add(Misread.quote(tab.name()));
            }
        }
        String sheets = String.join(", ", hidden);
        if (!hidden.isEmpty() && pages.stream().noneMatch(TableFinder::hasTable)) {
            throw new InputException(
                    Origin.of(name),
                    "only hidden sheets hold a table: " + sheets + ". Show the one you want, or name it");
        }
        if (pages.isEmpty()) {
            throw new XMLStreamException("no sheet");
        }
        return hidden.isEmpty()
                ? pages
                : pages.stream()
                        .map(page -> page.warning(name + ": hidden sheets are left out: " + sheets))
                        .toList();
    }

    /** A hidden row of words stays, since it may give the units. */
    private Page page(Tab tab) throws XMLStreamException {
        List<Row> rows = new ArrayList<>();
        List<Row> hidden = new ArrayList<>();
        int line = 0;
        for (Cursor xml = archive.open(tab.part()); xml.nextWithin(0); ) {
            if (xml.name().equals("row")) {
                line = number(xml.attribute("r"), line + 1);
                boolean unseen = xml.flag("hidden") || xml.attribute("ht").matches("0(\\.0*)?");
                Row row = row(xml, line);
                if (row.width() > 0) {
                    cellCount += row.width();
                    Page.requireSize(++rowCount, cellCount, name);
                    (unseen && row.numbers() > 0 ? hidden : rows).add(row);
                }
            }
        }
        Page page = new Page(name + "[" + tab.name() + "]", rows, false, List.of());
        return hidden.isEmpty() ? page : page.warning(page.leftOut(hidden, "as hidden"));
    }

    private Row row(Cursor xml, int line) throws XMLStreamException {
        List<String> cells = new ArrayList<>();
        BitSet stored = new BitSet();
        int column = -1;
        for (int row = xml.depth(); xml.nextWithin(row); ) {
            if (xml.name().equals("c")) {
                column = column(xml.attribute("r"), column + 1);
                stored.set(
                        column,
                        xml.attribute("t").isEmpty() || xml.attribute("t").equals("n"));
                String text = cell(xml, stored.get(column));
                while (!text.isEmpty() && cells.size() <= column) {
                    cells.add("");
                }
                if (!text.isEmpty()) {
                    cells.set(column, text);
                }
            }
        }
        return new Row(line, cells, stored);
    }

    private String cell(Cursor xml, boolean numeric) throws XMLStreamException {
        String type = xml.attribute("t");
        int style = number(xml.attribute("s"), 0);
        String value = "";
        boolean formula = false;
        boolean saved = false;
        for (int cell = xml.depth(); xml.nextWithin(cell); ) {
            switch (xml.name()) {
                case "f" -> formula = true;
                case "is" -> value = richText(xml);
                case "v" -> {
                    value = Numerals.plain(unescaped(xml.text()));
                    saved = type.equals("str");
                }
                default -> {}
            }
        }
        if (formula && !saved && (value.isEmpty() || (uncalculated && value.equals("0")))) {
            return Row.UNSAVED;
        }
        if (value.isEmpty()) {
            return value;
        }
        if (type.equals("b")) {
            return value.equals("0") || value.equalsIgnoreCase("false") ? "FALSE" : "TRUE";
        }
        CellFormat format = style < formats.size() ? formats.get(style) : CellFormat.PLAIN;
        return numeric
                ? format.show(value, epoch)
                : format.show(type.equals("s") ? strings.get(Integer.parseInt(value)) : value);
    }

    /** The text within this element, with a caret before each superscript, and without phonetic hints. */
    private static String richText(Cursor xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        String run = "";
        boolean raised = false;
        boolean wasRaised = false;
        for (int outer = xml.depth(); xml.nextWithin(outer); ) {
            if (xml.depth() == outer + 1) {
                run = xml.name();
                raised = false;
            }
            if (xml.name().equals("vertAlign")) {
                raised = xml.attribute("val").equals("superscript");
            } else if (xml.name().equals("t") && !run.equals("rPh")) {
                String part = xml.text();
                text.append(raised && !wasRaised && !part.isBlank() ? "^" + part.stripLeading() : part);
                wasRaised = raised && !part.isBlank();
            }
        }
        return Numerals.plain(unescaped(text.toString()).replace("^^", "^"));
    }

    private static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    /** From 0, of a reference such as AB12. */
    private static int column(String reference, int otherwise) throws XMLStreamException {
        int column = 0;
        for (int i = 0; i < reference.length() && Character.isLetter(reference.charAt(i)); i++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
            if (column > LAST_COLUMN) {
                throw new XMLStreamException("no column " + reference);
            }
        }
        return column == 0 ? otherwise : column - 1;
    }

    private static int number(String text, int otherwise) {
        return text.isEmpty() ? otherwise : Integer.parseInt(text);
    }
}
