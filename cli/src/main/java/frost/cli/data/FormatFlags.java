package frost.cli.data;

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
      description = "The decimal mark: point or comma. Default: detected.")
  private String decimal = "";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The encoding of files without a byte-order mark. Default: UTF-8, else Windows-1252.")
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
    if (skip < 0) throw new BadInputException("--skip takes a number of lines, 0 or more.");
    if (!missing.equals("drop") && !missing.equals("error")) {
      throw new BadInputException(
          "--missing takes drop or error, not '"
              + missing
              + "'. To say what marks a missing cell, use --na.");
    }
    return ReadOptions.newBuilder()
        .setDelimiter(delimiter())
        .setDecimal(decimal())
        .setEncoding(encoding)
        .setSheet(sheet)
        .setSkip(skip)
        .setRefuseMissing(missing.equals("error"))
        .build();
  }

  private String delimiter() {
    return switch (delimiter) {
      case "comma" -> ",";
      case "semicolon" -> ";";
      case "tab", "\\t" -> "\t";
      case "space" -> " ";
      default -> {
        if (delimiter.length() > 1
            || (delimiter.length() == 1 && "\"#\r\n\0".contains(delimiter))) {
          throw new BadInputException(
              "--delimiter takes comma, semicolon, tab, space, or one character other than a quote,"
                  + " # or a line end.");
        }
        yield delimiter;
      }
    };
  }

  private String decimal() {
    return switch (decimal) {
      case "" -> "";
      case "point", "." -> ".";
      case "comma", "," -> ",";
      default ->
          throw new BadInputException("--decimal takes point or comma, not '" + decimal + "'.");
    };
  }
}
