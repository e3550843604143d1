package frost.agent.internal.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import frost.core.BadInputException;
import java.io.StringReader;
import java.io.Writer;

/**
 * A Jazzer target: whatever a program or the Python package says is used, or refused with a reason.
 */
public final class ProgramFuzzer {
  /** A Hessian of more would only measure the heap. */
  private static final int WIDEST = 50;

  private ProgramFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    isUsable(new String(bytes, UTF_8));
  }

  static boolean isUsable(String said) {
    try {
      for (ProgramObjective cost :
          new Caller(new StringReader(said), Writer.nullWriter()).costs().values()) {
        int p = cost.dimension();
        if (p > WIDEST) return false;
        cost.costOrPlan();
        cost.sharedNames();
        cost.constraints();
        cost.valueAndDerivatives(new double[p], new double[p], new double[p * (p + 1) / 2]);
      }
      return true;
    } catch (BadInputException refused) {
      return false;
    }
  }
}
