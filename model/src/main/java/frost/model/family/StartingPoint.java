package frost.model.family;

import frost.core.BadInputException;
import frost.proto.v1.Schema;
import java.util.Arrays;
import java.util.stream.Collectors;

/** A job's first estimate, which gets its places once the features are known. */
public interface StartingPoint {
  /** For each score, a number for every feature and then the intercept. */
  double[] placed(Schema schema);

  /** Where it came from. */
  String source();

  /** All that counts of it, as one line that --start takes. */
  String content();

  /** Numbers in the parameters' order. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Listed(double[] numbers, String source) implements StartingPoint {
    @Override
    public String content() {
      return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(","));
    }

    @Override
    public double[] placed(Schema schema) {
      boolean model = ModelSpec.describes(schema);
      int dimension = model ? ModelSpec.of(schema).dimension() : schema.getFeaturesCount();
      if (numbers.length == dimension) return numbers.clone();
      String order =
          !model
              ? ""
              : (ModelSpec.of(schema).scores() > 1 ? ": for each class, one" : ": one")
                  + " for each feature"
                  + (schema.getNoIntercept() ? "" : ", and then the intercept");
      throw new BadInputException(
          source
              + " has "
              + numbers.length
              + " numbers, and there are "
              + dimension
              + " parameters. Give that many"
              + order
              + ".");
    }
  }
}
