package frost.data.table;

import frost.core.BadInputException;
import frost.data.SourceFile;
import frost.proto.v1.ReadOptions;

/**
 * What a site states of how its own file is saved. It wins over the job's flags.
 *
 * @param stated the delimiter, decimal mark, encoding, header, sheet, marks and lines to skip
 * @param statesSkip whether the lines to skip are stated, which they may be as 0
 */
public record OwnFormat(ReadOptions stated, boolean statesSkip) {
  public static final OwnFormat NONE = new OwnFormat(ReadOptions.getDefaultInstance(), false);

  /**
   * The job's options as this site reads with them. A site with limits lets no job say where rows
   * and cells begin, since that could make names of a row's cells, or choose the rows.
   */
  ReadOptions over(ReadOptions job, SourceFile origin) {
    ReadOptions.Builder options = job.toBuilder();
    if (origin.guarded()) {
      if (job.getSkip() > 0 && !statesSkip) throw refuse("--skip", origin);
      if (!job.getSheet().isEmpty() && stated.getSheet().isEmpty()) throw refuse("--sheet", origin);
      options.clearDelimiter().clearHeader();
    }
    if (statesSkip) options.clearSkip();
    if (stated.getNaCount() > 0) options.clearNa();
    return options.mergeFrom(stated).build();
  }

  private static BadInputException refuse(String flag, SourceFile origin) {
    return origin.refuseOpenly(
        "a site with limits, such as --min-rows or --columns, lets no job choose its rows with "
            + flag
            + ". Leave that out; the site can give it to its own agent.");
  }
}
