package frost.cli.data.internal;

import frost.data.format.DecodingReader;
import frost.data.table.OwnFormat;
import frost.proto.v1.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How an agent's own files are saved. These win over the job's flags of the same names. */
public final class OwnFormatFlags {
  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description =
          "What separates this site's cells: one character, or comma, semicolon, tab or space.")
  private String delimiter = "";

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "This site's decimal mark: point or comma.")
  private String decimal = "";

  @Option(names = "--encoding", paramLabel = "NAME", description = "This site's encoding.")
  private String encoding = "";

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether this site's table has a header.")
  private String header = "";

  @Option(
      names = "--skip",
      paramLabel = "LINES",
      description = "Lines to pass over at the top of this site's file.")
  private @Nullable Integer skip;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of this site's workbook.")
  private String sheet = "";

  @Option(
      names = "--na",
      split = ",",
      paramLabel = "MARK",
      description = "What marks a missing cell at this site, besides an empty one.")
  private List<String> na = new ArrayList<>();

  public OwnFormat format() {
    ReadOptions.Builder stated =
        ReadOptions.newBuilder()
            .setDelimiter(Saving.delimiter(delimiter))
            .setDecimal(Saving.decimal(decimal))
            .setEncoding(encoding)
            .setSkip(skip == null ? 0 : Saving.skip(skip))
            .setSheet(sheet)
            .addAllNa(na);
    Saving.header(header, stated);
    if (!encoding.isEmpty()) DecodingReader.named(encoding);
    return new OwnFormat(stated.build(), skip != null);
  }
}
