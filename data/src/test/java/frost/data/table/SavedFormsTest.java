package frost.data.table;

import static frost.data.table.Fixture.linear;
import static frost.data.table.Fixture.show;
import static frost.data.table.Fixture.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.data.format.DecodingReader;
import frost.proto.v1.Spelling;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, in the many ways that programs and people save it. */
class SavedFormsTest {
  private static final String CLEAN = "size,town,y\n1.5,Malmö,10\n-2,Bern,20\n1250.25,Malmö,30\n";
  private static final String TABLE =
      "size=[1.5, -2, 1250.25] town=[Malmö, Bern, Malmö] -> y=[10, 20, 30]";

  private Fixture files;

  @BeforeEach
  void start(@TempDir Path folder) {
    files = new Fixture(folder);
  }

  static Stream<String> forms() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        "\ufeff" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", "\t").replace("-2\t", "-2\t\t"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", ";").replace(".", ",").replace("1250", "1.250"),
        CLEAN.replace("1250.25", "\"1,250.25\""),
        CLEAN.replace("1.5", "\"1,5\"").replace("1250.25", "\"1250,25\""),
        CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
        CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace(",", ", "),
        CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace(",", "\t "),
        CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace(",", " "),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("0\n", "0,\n"),
        CLEAN.replace("y\n", "y,\n"),
        CLEAN.replace("\n", "\n\n  \n") + ",,\n,,\n",
        CLEAN.replace("ö,30", "o\u0308\u00a0,30"),
        CLEAN.replace("-2,", "# checked\n-2,"),
        CLEAN.replace("-2,", "size,town,y\n-2,"),
        "# " + CLEAN,
        "sep=;\n" + CLEAN.replace(",", ";"),
        "```csv\n" + CLEAN + "```\n",
        "Survey of 2024\n\n" + CLEAN,
        "Survey of 2024,,\n,,\n" + CLEAN,
        "Exported by,admin\nRows,3\n" + CLEAN,
        "Inputs,,Output\n" + CLEAN,
        ",size,town,y\n0,1.5,Malmö,10\n1,-2,Bern,20\n2,1250.25,Malmö,30\n",
        "Unnamed: 0,size,town,y\n0,1.5,Malmö,10\n1,-2,Bern,20\n2,1250.25,Malmö,30\n",
        """
        "size" "town" "y"
        "a" 1.5 "Malmö" 10
        "b" -2 "Bern" 20
        "c" 1250.25 "Malmö" 30
        """);
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheCleanTable(String text) {
    assertThat(show(files.read(text, linear()))).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "x-UTF-16LE-BOM",
        "UTF-16LE",
        "UTF-16BE",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void encodingsAreRecognised(String encoding) {
    TrainingTable table =
        Fixture.table(files.file(CLEAN.getBytes(Charset.forName(encoding))), linear().build());
    assertThat(show(table)).isEqualTo(TABLE);
    assertThat(warnings(table).contains("Windows-1252")).isEqualTo(encoding.equals("windows-1252"));
  }

  @Test
  void aLateAccentStillDecidesTheEncoding() {
    String text = "town,y\n" + "Bern,1\n".repeat(30_000) + "Malmö,2\n";
    TrainingTable table =
        Fixture.table(files.file(text.getBytes(Charset.forName("windows-1252"))), linear().build());
    assertThat(table.describe().getColumns(0).getCategoriesList())
        .extracting(Spelling::getText)
        .containsExactly("Bern", "Malmö");
  }

  @Test
  void anotherCodePageMustBeNamed() {
    Path file =
        files.file(CLEAN.replace("Malmö", "Казань").getBytes(Charset.forName("windows-1251")));
    assertThat(Fixture.refusal(file, linear())).hasMessageContainingAll("line 2", "--encoding");
    assertThat(show(Fixture.table(file, linear().setEncoding("windows-1251").build())))
        .isEqualTo(TABLE.replace("Malmö", "Казань"));
    assertThat(Fixture.refusal(file, linear().setEncoding("runes")))
        .hasMessageContaining("no encoding 'runes'");
  }

  @Test
  void gzipIsUnpackedAndACutOneIsRefused() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
    }
    byte[] bytes = packed.toByteArray();
    assertThat(show(Fixture.table(files.file(bytes), linear().build()))).isEqualTo(TABLE);
    assertThat(Fixture.refusal(files.file(Arrays.copyOf(bytes, bytes.length - 12)), linear()))
        .hasMessageContaining("cut short");
  }

  @Test
  void aCommentBetweenSpacesIsTheHeaderOnlyWhenItNamesTheLabel() {
    String spaced = CLEAN.replace(",", " ");
    assertThat(show(files.read("# made by hand\n# " + spaced, linear().setLabel("y"))))
        .isEqualTo(TABLE);

    assertThat(show(files.read("# fit of y\n" + spaced, linear().setLabel("y")))).isEqualTo(TABLE);
    assertThat(show(files.read("# made by hand\n1 2 3\n4 5 7\n", linear().setLabel("3"))))
        .isEqualTo("1=[1, 4] 2=[2, 5] -> 3=[3, 7]");
  }

  @Test
  void skippedLinesAreCounted() {
    assertThat(warnings(files.read("Survey\nof 2024\n\n" + CLEAN, linear())))
        .contains("skipped 2 lines", "line 4");
  }

  @Test
  void skipPassesOverWhatCannotBeParsedAndKeepsLineNumbers() {
    String text = "\"Survey\" of,2024,1\r\n7,8,9\r\n" + CLEAN;
    assertThat(show(files.read(text, linear().setSkip(2)))).isEqualTo(TABLE);
    assertThat(files.refusal(text + "1,2\n", linear().setSkip(2))).hasMessageContaining("line 7");
  }

  @Test
  void quotedCellsKeepDelimitersQuotesAndLineBreaks() {
    assertThat(show(files.read("t,y\n\"a,\"\"b\"\"\",1\n\"c\nd\",2\n", linear())))
        .isEqualTo("t=[a,\"b\", c\nd] -> y=[1, 2]");
  }

  @Test
  void spacesAndATabBeforeAQuotedName() {
    String text =
        """
        18.0   8   307.0\t"big car"
        15.0   6   350.0\t"small old car"
        16.0   4   97.5\t"big car"
        """;
    assertThat(show(files.read(text, linear().setLabel("1"))))
        .isEqualTo(
            "2=[8, 6, 4] 3=[307, 350, 97.5] 4=[big car, small old car, big car] -> 1=[18, 15, 16]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,y\n2024-01-05 12:30,1\n2024-01-05 13:30,2\n",
        "y,t\n1,2024-01-05 12:30\n2,2024-01-05 13:30\n"
      })
  void aTimeOfDayIsNotALibsvmPair(String text) {
    assertThat(
            files
                .read(text, linear().addCategorical("t"))
                .describe()
                .getColumns(0)
                .getCategoriesCount())
        .isEqualTo(2);
  }

  @Test
  void anUndecidableDecimalMarkIsAskedFor() {
    String text = "a;y\n1,250;1\n2,500;2\n";
    assertThat(files.refusal(text, linear()))
        .hasMessageContainingAll("line 2", "'1,250'", "--decimal");
    assertThat(show(files.read(text, linear().setDecimal(",")))).startsWith("a=[1.25, 2.5]");
    assertThat(show(files.read(text, linear().setDecimal(".")))).startsWith("a=[1250, 2500]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "~~|is empty",
        "a,y/|no rows of data",
        "a,b,y/1,2,3/4,5/6,7,8/|line 3: this row has 2 cells, but the table has 3 columns",
        "a,b,y/1,2,3/4,5,6,7/6,7,8/|line 3: this row has 4 cells",
        "a,b,y/1.5,2,3,4,5/1.5,2,3,4,6/|line 1: the header has 3 names, but most rows have 5 cells",
        "y,t/1,a/2,\"b/3,a/4,b/|line 3: a quoted cell does not end",
        "y,t/1,a/2,\"b\"c/3,a/|line 3: a quoted cell does not end",
        "t,a,y/u,1,2/u,3,4/Total,4,6/|line 4: the last row looks like a row of totals",
        "a,a,y/1,2,3/|columns 1 and 2 are both called 'a'",
        "{\"a\": 1, \"y\": 2}/|is not a delimited table",
        "<!DOCTYPE html>/<p>Sign in/|is not a delimited table",
      })
  void brokenFilesGetTheirCause(String lines, String message) {
    assertThat(files.refusal(lines.replace('/', '\n'), linear()))
        .hasMessageContainingAll("data-1", message);
  }

  @Test
  void anAbsentFileAndAFolderAreRefused(@TempDir Path folder) {
    assertThat(Fixture.refusal(folder.resolve("absent.csv"), linear()))
        .hasMessageContaining("absent.csv: there is no such file");
    assertThat(Fixture.refusal(folder, linear())).hasMessageContaining("is a folder");
  }

  @Test
  void lineLengthAndWidthAreBounded() {
    assertThat(files.refusal("7".repeat(DecodingReader.LINE_CHARS + 1), linear()))
        .hasMessageContaining("a line of more than");
    assertThat(
            files.refusal(
                "a,y\n" + "1,2\n".repeat(20_000) + "7".repeat(DecodingReader.LINE_CHARS + 1),
                linear()))
        .hasMessageContaining("a line of more than");
    assertThat(files.refusal("1,".repeat(Limits.FEATURES + 5), linear().setDelimiter(",")))
        .hasMessageContaining("columns, the limit");
  }

  @Test
  @Tag("slow")
  void damageGivesATableOrARefusalAndNothingElse() {
    Random random = new Random(3);
    List<String> seeds =
        Stream.concat(forms(), Stream.of("1 1:2 3:4\n-1 qid:2 2:1 # c\n", "1,2,3\n4,5,6\n"))
            .toList();
    String noise = ",;\t \n\r\"#:.-e0y?\0é";
    int read = 0;
    for (int trial = 0; trial < 3000; trial++) {
      StringBuilder text = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
      for (int edit = random.nextInt(4); edit >= 0 && !text.isEmpty(); edit--) {
        int at = random.nextInt(text.length());
        if (random.nextBoolean()) text.insert(at, noise.charAt(random.nextInt(noise.length())));
        else text.delete(at, at + 1 + random.nextInt(12));
      }
      try {
        assertThat(
                files
                    .read(text.toString(), Fixture.model(trial % 2 == 0 ? "linear" : "softmax"))
                    .describe()
                    .getRows())
            .isPositive();
        read++;
      } catch (BadInputException refusal) {
        assertThat(refusal.getMessage()).contains("data-").doesNotContain("\n");
      } catch (RuntimeException e) {
        throw new AssertionError("On: " + text, e);
      }
    }
    assertThat(read).isGreaterThan(300);
  }
}
