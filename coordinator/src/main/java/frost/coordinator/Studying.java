package frost.coordinator;

import frost.coordinator.report.Fit;
import frost.coordinator.report.Outcome;
import frost.coordinator.schema.internal.CodingWarnings;
import frost.coordinator.schema.internal.JobWarnings;
import frost.core.BadInputException;
import frost.data.StudyLimits;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Description;
import frost.proto.v1.Findings;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A step of a study, which yields figures and has no estimate. */
final class Studying implements Task {
  private @Nullable Findings findings;

  @Override
  public void addTo(Schema.Builder schema, CommonCapabilities capabilities) {
    schema
        .setFineQuantiles(capabilities.useIfAllHave(Capabilities.FINE_QUANTILES))
        .setEvidence(capabilities.useIfAllHave(Capabilities.EVIDENCE));
  }

  @Override
  public void check(SettledJob settled, CommonCapabilities capabilities) {

    if (!settled.kind().sendsOnlySums())
      throw new BadInputException(
          "--describe, --survival and --score need exact sums. Leave out --algorithm, --step,"
              + " --mixing and --weights, at the agents too.");
  }

  @Override
  public boolean hasEstimate() {
    return false;
  }

  @Override
  public Conclusion onSolved(SolverWatch solved) {
    if (!solved.pooled().hasFindings())
      return new Conclusion(
          Outcome.LIMIT_REACHED, "The sums did not fit within --max-rounds. Raise it.");
    Findings found = solved.pooled().getFindings();
    // Agents of 0.3.0 say so only in a warning.
    if (!found.getGated()
        && found.getWarningsList().stream().anyMatch(words -> words.contains("--min-rows")))
      return new Conclusion(Outcome.BAD_INPUT, StudyLimits.CHANGED_FIGURES);
    findings = found;
    boolean subset = !solved.settled.job().read.getSubset().isEmpty();
    return new Conclusion(
        Outcome.CONVERGED,
        "The agents agree on the figures of "
            + (subset ? "their rows that meet --subset." : "all their rows together."));
  }

  @Override
  public List<String> warnings(
      SettledJob settled, List<Member> members, long rows, @Nullable Fit fit) {
    ReadOptions read = settled.job().read;
    SortedMap<String, Description> sites = Member.descriptions(members);
    List<String> warnings = new ArrayList<>(CodingWarnings.of(read, sites));
    if (read.getStudy().hasDescribe())
      warnings.addAll(JobWarnings.ofAbsentColumns(settled.schema(), sites));
    warnings.addAll(JobWarnings.of(read));
    if (findings == null) return warnings;
    warnings.addAll(findings.getWarningsList());
    if (read.getStudy().hasScore() && settled.schema().getEvidence())
      CodingWarnings.ofWeights(read, sites).ifPresent(warnings::add);
    if (read.getStudy().hasScore() && !settled.schema().getEvidence())
      warnings.add(
          "A site runs Frost 0.3.0, so there is no Brier score, no calibration slope or intercept,"
              + " and no standard error. Install the coordinator's release there.");
    if (!settled.schema().getFineQuantiles())
      JobWarnings.ofCoarseQuartiles(findings).ifPresent(warnings::add);
    return warnings;
  }

  @Override
  public @Nullable Findings findings() {
    return findings;
  }
}
