package frost.cli.model;

import frost.cli.data.Csv;
import frost.cli.data.FormatFlags;
import frost.core.BadInputException;
import frost.model.FittedModel;
import frost.model.Predictions;
import frost.proto.v1.Scores;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code frost predict}. */
@Command(
    name = "predict",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    description =
        "Applies a fitted model to a file. Writes predictions as CSV and, where the file has"
            + " labels, scores on standard error.")
public final class PredictCommand implements Callable<Integer> {
  /** What a shell reports of a program that SIGPIPE ended. */
  private static final int BROKEN_PIPE = 141;

  @Spec private CommandSpec spec;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "FILE",
      description = "The model.json of a fit, or its folder.")
  private Path model = Path.of("");

  @Option(
      names = "--data",
      required = true,
      paramLabel = "FILE",
      description = "Rows with the model's features.")
  private Path data = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where the predictions go. Default: standard output.")
  private @Nullable Path out;

  @Option(
      names = "--site",
      paramLabel = "NAME",
      description = "The site that the rows are from, for a model with the term site.")
  private String site = "";

  @Mixin private FormatFlags format = new FormatFlags();

  @Override
  public Integer call() {
    FittedModel saved = FittedModel.open(model);
    Predictions rows =
        saved.predict(data, format.options().toBuilder().setSite(site.strip()).build());
    PrintWriter err = spec.commandLine().getErr();
    if (out != null) save(saved, rows, out);
    else if (!print(rows)) return BROKEN_PIPE;
    if (!saved.converged())
      err.println("warning: the fit in " + saved.file() + " did not converge.");
    for (String warning : rows.warnings()) err.println("warning: " + warning);
    rows.scores().ifPresent(scores -> report(scores, err));
    err.flush();
    return 0;
  }

  /** In UTF-8 whatever the locale, since the output is data. False if a pipe's reader has left. */
  private static boolean print(Predictions rows) {
    PrintWriter stdout =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(System.out, StandardCharsets.UTF_8), 1 << 16));
    write(rows, Csv.to(stdout));
    stdout.flush();
    if (!System.out.checkError()) return true;
    if (printsToPipe()) return false;
    throw new BadInputException(
        "Standard output was closed or full before all predictions were written. Make room, or give"
            + " --out.");
  }

  private static boolean printsToPipe() {
    try {
      int mode = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode");
      return (mode & 0170000) == 0010000; // S_ISFIFO
    } catch (IOException | UnsupportedOperationException notUnix) {
      return false;
    }
  }

  /** A regular file is replaced only once all of it is written. */
  private void save(FittedModel saved, Predictions rows, Path file) {
    try {
      boolean exists = Files.exists(file);
      if (exists && (Files.isSameFile(file, data) || Files.isSameFile(file, saved.file()))) {
        throw new BadInputException(
            "--out would overwrite the input " + file + ". Name another file.");
      }
      if (Files.isDirectory(file))
        throw new BadInputException("--out " + file + " is a folder. Name a file.");
      if (exists && !Files.isRegularFile(file)) {
        write(rows, file);
        return;
      }
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      Path partial =
          target.resolveSibling(".predictions-" + ProcessHandle.current().pid() + ".partial");
      try {
        write(rows, partial);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          "Cannot write "
              + file
              + ". Check that its folder exists, may be written to, and has space.");
    }
  }

  private static void write(Predictions rows, Path file) throws IOException {
    try (Csv csv = Csv.to(Files.newBufferedWriter(file))) {
      write(rows, csv);
    }
  }

  /** A row of CSV for each row of data: its number, its prediction, and any probabilities. */
  private static void write(Predictions rows, Csv csv) {
    csv.text("row").text("prediction");
    for (String outcome : rows.outcomes()) csv.text("probability_" + outcome);
    csv.endRow();
    for (int row = 0; row < rows.size(); row++) {
      double[] values = rows.values(row);
      csv.number(row + 1L);
      if (values.length == 0) {
        for (int k = 0; k <= rows.outcomes().size(); k++) csv.text("");
      } else {
        if (!rows.outcomes().isEmpty()) csv.text(rows.label(row).orElseThrow());
        for (double value : values) csv.number(value);
      }
      csv.endRow();
    }
  }

  private static void report(Scores scores, PrintWriter err) {
    err.println(
        "Scores on "
            + scores.getRows()
            + " labelled "
            + (scores.getRows() == 1 ? "row:" : "rows:"));
    new TreeMap<>(scores.getValuesMap())
        .forEach((name, value) -> err.printf(Locale.ROOT, "  %-22s %.6g%n", name, value));
  }
}
