package frost.coordinator;

import frost.coordinator.internal.Words;
import frost.core.BadInputException;
import frost.core.internal.solver.Verdict;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Description;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** The refusals, verdicts and warnings of a job with private variables or shared limits. */
final class SharingWords {
  private SharingWords() {}

  static void check(SettledJob settled, CommonCapabilities capabilities) {
    if (!settled.schema().hasSharing()) return;
    boolean limits = settled.schema().getSharing().getLimits();
    String form = limits ? "shared limits" : "private variables";
    capabilities.require(Capabilities.SHARING, form);
    if (!settled.kind().sendsOnlySums())
      throw new BadInputException(
          "A job with "
              + form
              + " needs frost-auto on exact sums. Leave out --algorithm, --step, --mixing and"
              + " --weights.");
    Job job = settled.job();
    if (limits && (job.isConstrained() || job.curvature.equals("lbfgs") || job.tolerance == 0))
      throw new BadInputException(
          "The x of shared limits is their prices, which take no --bounds, --l1, --curvature lbfgs"
              + " or --tolerance 0. Leave those out.");
  }

  /** Empty where the words for any cost will do. */
  static Optional<String> of(SettledJob settled, Verdict verdict, List<String> faulty) {
    String tolerance = Words.exact(settled.job().tolerance);
    if (settled.schema().getSharing().getLimits()) return ofLimits(settled, verdict, tolerance);
    return Optional.ofNullable(
        switch (verdict.ending()) {
          case PRIVATE_UNFIXED ->
              "The private variables of "
                  + Words.list(faulty)
                  + " have no single minimum at the last values of the shared ones. The log there"
                  + " says why. Give them bounds, or a term that determines them.";
          case PRIVATE_UNSETTLED ->
              "Not converged: the private variables of "
                  + Words.list(faulty)
                  + " could not be shown to be within "
                  + tolerance
                  + " of a minimum. The log there says why. Check that the cost is smooth, or"
                  + " accept a larger --tolerance.";
          default -> null;
        });
  }

  private static Optional<String> ofLimits(SettledJob settled, Verdict verdict, String tolerance) {
    List<String> named = verdict.parameters().stream().map(settled::parameterName).toList();
    return Optional.of(
        switch (verdict.ending()) {
          case CONDITIONS ->
              "The limits hold and the plans have settled, both to within "
                  + tolerance
                  + " of the usage.";
          case UNMEETABLE ->
              (named.size() == 1
                      ? "The limit " + named.get(0) + " cannot be met"
                      : "The limits " + Words.list(named) + " cannot be met together")
                  + ", at any price. Relax "
                  + (named.size() == 1 ? "it" : "them")
                  + ", or what the agents must do.";
          case UNBOUNDED ->
              "The usage grew by thirty orders of magnitude, so the summed cost seems to have no"
                  + " minimum. Give the plans bounds.";
          case OUT_OF_ROUNDS ->
              "Not converged: the rounds ended before the limits held and the plans had settled."
                  + " Raise --max-rounds.";
          default ->
              "Not converged: the prices stopped improving before the limits held and the plans had"
                  + " settled. Check that each 'respond' is exact and its cost convex, or accept a"
                  + " larger --tolerance.";
        });
  }

  /** A shared name that one agent alone lists is probably misspelt. */
  static List<String> warnings(Schema schema, SortedMap<String, Description> sites) {
    if (!schema.hasSharing() || sites.size() < 2) return List.of();
    Map<String, Long> listers =
        sites.values().stream()
            .flatMap(site -> site.getParametersList().stream())
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    List<String> warnings = new ArrayList<>();
    sites.forEach(
        (name, site) -> {
          List<String> lone =
              site.getParametersList().stream()
                  .filter(each -> listers.getOrDefault(each, 0L) == 1)
                  .toList();
          if (!lone.isEmpty())
            warnings.add(
                "Only "
                    + name
                    + " lists "
                    + Words.list(lone)
                    + " as shared, so nothing joins that to another agent. Check the spelling, or"
                    + " keep it private.");
        });
    return warnings;
  }
}
