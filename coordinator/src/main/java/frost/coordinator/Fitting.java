package frost.coordinator;

import frost.coordinator.report.Fit;
import frost.coordinator.schema.internal.CodingWarnings;
import frost.coordinator.schema.internal.JobWarnings;
import frost.coordinator.schema.internal.SeparatedSites;
import frost.data.LabelKind;
import frost.data.Text;
import frost.model.family.Families;
import frost.model.family.ModelSpec;
import frost.model.inference.Goodness;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Solved;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Minimises the summed cost once. */
class Fitting implements Task {
  @Override
  public void addTo(Schema.Builder schema, CommonCapabilities capabilities) {
    if (ModelSpec.describes(schema.build())
        && Families.named(schema.getModel()).label() == LabelKind.SURVIVAL)
      schema.setEvidence(capabilities.useIfAllHave(Capabilities.EVIDENCE));
  }

  @Override
  public Conclusion onSolved(SolverWatch solved) {
    Conclusion ending = solved.words(solved.verdict(), solved.names(Solved::getMismatch));
    if (solved.names(Solved::getKink).isEmpty()) return ending;
    return ending.adding(
        "Warning: the estimate lies on a kink, where the pooled gradient jumps and can be"
            + " far from zero. "
            + Verdicts.PRICE_ADVICE);
  }

  @Override
  public List<String> warnings(
      SettledJob settled, List<Member> members, long rows, @Nullable Fit fit) {
    ModelSpec spec = settled.spec();
    if (spec == null) return SharingWords.warnings(settled.schema(), Member.descriptions(members));
    ReadOptions read = settled.job().read;
    SortedMap<String, Description> sites = Member.descriptions(members);
    List<String> warnings = new ArrayList<>(CodingWarnings.of(read, sites));
    warnings.addAll(JobWarnings.of(read));
    settled
        .schema()
        .getSeparatedSitesList()
        .forEach(site -> warnings.add(SeparatedSites.warning(site)));
    if (settled.wantsInference()) CodingWarnings.ofWeights(read, sites).ifPresent(warnings::add);
    List<String> exposed =
        Member.names(
            members.stream()
                .filter(site -> site.ownRows() > 0 && site.ownRows() < spec.dimension())
                .toList());
    if (!exposed.isEmpty() && !(settled.kind().sendsOnlySums() && sites.size() > 2))
      warnings.add(
          (exposed.size() == 1 ? "Site " : "Each of the sites ")
              + Text.list(exposed)
              + " has fewer rows than the model's "
              + spec.dimension()
              + " parameters, so its frames reveal its rows to the other agents. 'frost agent"
              + " --min-rows' refuses such a job.");
    Goodness goodness = fit == null ? null : fit.goodness();
    if (goodness != null && !settled.job().isConstrained())
      warnings.addAll(goodness.warnings(spec, rows));
    return warnings;
  }
}
