package frost.data.format;

import frost.proto.v1.ReadOptions;
import java.util.List;

/**
 * What a caller knows of a file before it is read.
 *
 * @param expected names that its header should hold
 * @param only whether columns with other names need not be kept, as opposed to those in --ignore
 * @param width the columns to expect in a table without a header, or 0
 * @param libsvm whether a file of bare labels is LIBSVM
 * @param categorical the columns that are known to hold categories
 * @param offered the only columns that may be read; empty if all may
 * @param ownMarks what stands for a missing cell by the site's word; empty for the usual marks
 */
public record ReadRequest(
    ReadOptions options,
    List<String> expected,
    boolean only,
    int width,
    boolean libsvm,
    List<String> categorical,
    List<String> offered,
    List<String> ownMarks) {
  /** For a caller that knows nothing of the site. */
  public ReadRequest(
      ReadOptions options,
      List<String> expected,
      boolean only,
      int width,
      boolean libsvm,
      List<String> categorical) {
    this(options, expected, only, width, libsvm, categorical, List.of(), List.of());
  }

  /** For a file of which only some names are known. */
  public static ReadRequest of(ReadOptions options, List<String> expected) {
    return new ReadRequest(options, expected, false, 0, false, options.getCategoricalList());
  }
}
