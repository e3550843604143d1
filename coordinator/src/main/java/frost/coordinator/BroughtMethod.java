package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.proto.v1.Description;
import frost.proto.v1.MethodOutline;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** The method that the agents bring in a jar. The coordinator knows its outline, and no code. */
final class BroughtMethod {
  private BroughtMethod() {}

  /**
   * Nothing if no agent brings one.
   *
   * @param named the method that the job itself names
   * @throws BadInputException naming two agents whose methods differ
   */
  static Optional<Algorithm> of(SortedMap<String, Description> agents, @Nullable Algorithm named) {
    String first = agents.firstKey();
    MethodOutline method = requireNonNull(agents.get(first)).getMethod();
    agents.forEach((name, agent) -> checkSame(first, method, name, agent.getMethod()));
    if (method.equals(MethodOutline.getDefaultInstance())) return Optional.empty();
    if (named != null)
      throw new BadInputException(
          "The job names "
              + named.name()
              + ", and the agents bring "
              + method.getName()
              + ". Leave out the coordinator's --algorithm, or the agents' --methods.");
    return Optional.of(
        Algorithms.outlined(method.getName(), method.getWeights(), method.getTraitsList()));
  }

  private static void checkSame(String first, MethodOutline a, String second, MethodOutline b) {
    if (a.equals(b)) return;
    String difference =
        a.getName().equals(b.getName())
            ? first + " and " + second + " bring different code for " + a.getName()
            : first + " brings " + label(a) + ", and " + second + " brings " + label(b);
    throw new BadInputException(
        "The agents' methods differ: "
            + difference
            + ". Give every agent a copy of one jar in --methods, and the same --algorithm.");
  }

  private static String label(MethodOutline method) {
    return method.getName().isEmpty() ? "none" : method.getName();
  }
}
