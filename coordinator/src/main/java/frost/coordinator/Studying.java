package frost.coordinator;

import frost.coordinator.report.Fit;
import frost.coordinator.report.Outcome;
import frost.coordinator.schema.internal.AbsentColumns;
import frost.coordinator.schema.internal.CodingWarnings;
import frost.core.BadInputException;
import frost.data.StudyLimits;
import frost.proto.v1.Findings;
import frost.proto.v1.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step of a study, which yields figures and has no estimate. */
final class Studying implements Task {
  private @Nullable Findings findings;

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
  public Ending onSolved(SolverWatch solved) {
    if (!solved.pooled().hasFindings())
      return new Ending(
          Outcome.LIMIT_REACHED, "The sums did not fit within --max-rounds. Raise it.");
    Findings found = solved.pooled().getFindings();
    // Agents of 0.3.0 say so only in a warning.
    if (!found.getGated()
        && found.getWarningsList().stream().anyMatch(words -> words.contains("--min-rows")))
      return new Ending(Outcome.BAD_INPUT, StudyLimits.CHANGED_FIGURES);
    findings = found;
    return new Ending(
        Outcome.CONVERGED, "The agents agree on the figures of all their rows together.");
  }

  @Override
  public List<String> warnings(
      SettledJob settled, List<Member> members, long rows, @Nullable Fit fit) {
    ReadOptions read = settled.job().read;
    List<String> warnings =
        new ArrayList<>(
            read.getStudy().hasDescribe()
                ? AbsentColumns.warnings(settled.schema(), Member.descriptions(members))
                : CodingWarnings.of(read, Member.descriptions(members)));
    if (findings != null) warnings.addAll(findings.getWarningsList());
    return warnings;
  }

  @Override
  public @Nullable Findings findings() {
    return findings;
  }
}
