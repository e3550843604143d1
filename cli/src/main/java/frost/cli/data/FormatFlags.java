package frost.cli.data;

import frost.cli.data.internal.Saving;
import frost.core.BadInputException;
import frost.proto.v1.ReadOptions;
import picocli.CommandLine.Option;

/** Flags that settle how a file is saved, where its content leaves a doubt. */
public final class FormatFlags {
  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description =
          "What separates cells: one character, or comma, semicolon, tab or space. Default:"
              + " detected.")
  private String delimiter = "";

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark, point or comma, of files whose numbers leave a doubt.")
  private String decimal = "";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The encoding of files that are neither marked nor UTF-8. Default: Windows-1252.")
  private String encoding = "";

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of an .xlsx workbook. Default: the one with the data.")
  private String sheet = "";

  @Option(
      names = "--skip",
      paramLabel = "LINES",
      description = "Lines to pass over at the top of each file. Default: titles are detected.")
  private int skip;

  @Option(
      names = "--missing",
      paramLabel = "drop|error",
      description = "What a missing cell does to its row. Default: drop.")
  private String missing = "drop";

  /** The options that these flags set. */
  public ReadOptions options() {

    if (!missing.equals("drop") && !missing.equals("error")) {
      throw new BadInputException(
          "--missing takes drop or error, not '"
              + missing
              + "'. To say what marks a missing cell, use --na.");
    }
    return ReadOptions.newBuilder()
        .setDelimiter(Saving.delimiter(delimiter))
        .setDecimal(Saving.decimal(decimal))
        .setEncoding(encoding)
        .setSheet(sheet)
        .setSkip(Saving.skip(skip))
        .setRefuseMissing(missing.equals("error"))
        .build();
  }
}
