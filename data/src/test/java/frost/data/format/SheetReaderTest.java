package frost.data.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.core.BadInputException;
import frost.data.SourceFile;
import frost.proto.v1.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks as programs other than spreadsheets write them. */
class SheetReaderTest {
  private static final String TRANSITIONAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final SourceFile FILE = new SourceFile(Path.of("book.xlsx"));

  private final Map<String, String> parts = new LinkedHashMap<>();

  @ParameterizedTest
  @ValueSource(strings = {TRANSITIONAL, STRICT})
  void rowsAndCellsNeedNoNumbersAndABookNoStyles(String form) throws IOException {
    book(
        form,
        "<row><c><v>1</v></c><c><v>2</v></c></row><row><c r='B2'><v>3</v></c><c"
            + " s='4'><v>4</v></c></row><row r='7'><c t='b'><v>1</v></c></row><row><c"
            + " t='e'><f>1/0</f><v>#DIV/0!</v></c></row>");
    assertThat(rows()).containsExactly("1: 1|2", "2: |3|4", "7: TRUE", "8: #DIV/0!");
  }

  @Test
  void textIsJoinedFromItsRunsWithoutItsPronunciation() throws IOException {
    book(
        TRANSITIONAL,
        "<row><c t='s'><v>1</v></c><c t='s'><v>0</v></c><c t='inlineStr'><is><t>a &amp;"
            + " b_x000D_</t></is></c></row>");
    parts.put(
        "xl/SharedStrings.xml",
        "<sst><si><t/></si><si><r><t>To</t></r><r><t>kyo</t></r><rPh><t>toukyou</t></rPh></si></sst>");
    assertThat(rows()).containsExactly("1: Tokyo||a & b");
  }

  @Test
  void isoDatesAreSpelledAsOtherDatesAre() throws IOException {
    book(
        STRICT,
        "<row><c t='d'><v>2024-03-05T00:00:00Z</v></c><c t='d'><v>2024-03-05</v></c><c"
            + " t='d'><v>2024-03-05T12:30:00.000</v></c></row>");
    assertThat(rows()).containsExactly("1: 2024-03-05|2024-03-05|2024-03-05T12:30");
  }

  @ParameterizedTest
  @CsvSource({
    "14,,2024-03-05",
    "31,,2024-03-05",
    "57,,2024-03-05",
    "81,,2024-03-05",
    "37,,45356",
    "170,[$-411]ggge\"x\",2024-03-05",
    "170,yyyy\"x\"m,2024-03-05",
    "170,General,45356",
    "170,0.00E+00,45356",
    "170,0\" days\",45356"
  })
  void theStyleSaysWhetherANumberIsADate(int id, String format, String cell) throws IOException {
    book(TRANSITIONAL, "<row><c s='1'><v>45356</v></c></row>");
    String own =
        format == null
            ? ""
            : "<numFmts><numFmt numFmtId='" + id + "' formatCode='" + format + "'/></numFmts>";
    parts.put(
        "xl/styles.xml",
        "<styleSheet>"
            + own
            + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='"
            + id
            + "'/></cellXfs></styleSheet>");
    assertThat(rows()).containsExactly("1: " + cell);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<row><c><v>1</c></row>",
        "<row r='x'/>",
        "<row><c t='s'><v>9</v></c></row>",
        "<row><c r='ZZZZZZZZ1'/></row>",
        "<row><c><v>&own;</v></c></row>"
      })
  void aFaultOfTheFileIsCalledDamage(String rows) {
    book(TRANSITIONAL, rows);
    assertThatThrownBy(this::rows)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("damaged workbook");
  }

  @Test
  void aFaultOfOurOwnIsNotBlamedOnTheFile() {
    book(TRANSITIONAL, "<row><c><v>1</v></c></row>");
    RuntimeException bug = new IndexOutOfBoundsException();
    assertThatThrownBy(
            () ->
                read(
                    zip(),
                    rows -> {
                      throw bug;
                    }))
        .isSameAs(bug);
  }

  @Test
  void aGarbledByteIsRefusedOrHarmlessButNeverACrash() throws IOException {
    book(TRANSITIONAL, "<row><c><v>1</v></c><c t='inlineStr'><is><t>a</t></is></c></row>");
    byte[] whole = zip();
    for (int at = 0; at < whole.length; at++) {
      byte[] garbled = whole.clone();
      garbled[at] ^= (byte) 0x95;
      try {
        assertThat(rows(garbled)).as("byte %d", at).containsExactly("1: 1|a");
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageStartingWith("book.xlsx: ");
      }
    }
  }

  private void book(String form, String rows) {
    String link = "<Relationship Id='%s' Type='" + form + "/%s' Target='%s'/>";
    parts.put(
        "_rels/.rels",
        "<Relationships>"
            + link.formatted("a", "officeDocument", "/xl/book.xml")
            + "</Relationships>");
    parts.put(
        "xl/book.xml",
        "<x:workbook xmlns:x='urn:x' xmlns:r='"
            + form
            + "'><x:sheets><x:sheet name='S' r:id='b'/></x:sheets></x:workbook>");
    parts.put(
        "xl/_rels/book.xml.rels",
        "<Relationships>"
            + link.formatted("b", "worksheet", "../xl/one.xml")
            + link.formatted("c", "styles", "styles.xml")
            + link.formatted("d", "sharedStrings", "sharedStrings.xml")
            + "</Relationships>");
    parts.put("xl/one.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
  }

  private byte[] zip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private List<String> rows() throws IOException {
    return rows(zip());
  }

  private static List<String> rows(byte[] book) throws IOException {
    List<String> rows = new ArrayList<>();
    read(
        book,
        source -> {
          for (Cells row = new Cells(); source.next(row); )
            rows.add(
                row.line()
                    + ": "
                    + IntStream.range(0, row.count())
                        .mapToObj(row::text)
                        .collect(Collectors.joining("|")));
          return null;
        });
    return rows;
  }

  private static void read(byte[] book, SheetReader.Gathering gathering) throws IOException {
    SheetReader.read(
        new ByteArrayInputStream(book),
        ReadRequest.of(ReadOptions.getDefaultInstance(), List.of()),
        FILE,
        gathering);
  }
}
