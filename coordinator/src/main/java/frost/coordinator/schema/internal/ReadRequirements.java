package frost.coordinator.schema.internal;

import frost.data.FormulaFacts;
import frost.data.FormulaWords;
import frost.model.family.Families;
import frost.model.family.ModelSpec;
import frost.proto.internal.Capabilities;
import frost.proto.v1.CostSettings;
import frost.proto.v1.Errors;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What an agent must understand to read its file, and form its cost, as the job means it. */
public final class ReadRequirements {
  private ReadRequirements() {}

  /** Each capability that these options need, with the flag that needs it. */
  public static Map<String, String> of(ReadOptions read, CostSettings cost) {
    List<String> flags = new ArrayList<>();
    String family = Families.named(read.getModel()).name();
    if (ModelSpec.of(Schema.newBuilder().setModel(family).build()).releasedModel() == null)
      flags.add("--model " + family);
    if (!read.getFormula().isEmpty()) flags.add(FormulaWords.flag(read));
    if (read.getReferenceCount() > 0) flags.add("--reference");
    if (read.getOrderCount() > 0) flags.add("--order");
    if (!read.getCluster().isEmpty()) flags.add("--cluster");
    if (read.getErrors() != Errors.ERRORS_MODEL) flags.add("--errors");
    if (read.getCodesCount() > 0) flags.add("--codes");
    if (read.getColumnNaCount() > 0) flags.add("--column-na");
    if (cost.getSerializedSize() > 0) flags.add("a setting of the cost");
    Map<String, String> needs = new LinkedHashMap<>();
    if (!flags.isEmpty()) needs.put(Capabilities.ANALYSES, flags.get(0));
    if (read.hasStudy())
      needs.put(
          Capabilities.STUDY, "--" + read.getStudy().getStepCase().name().toLowerCase(Locale.ROOT));
    if (!read.getSubset().isEmpty()) needs.put(Capabilities.STUDY, "--subset");
    FormulaFacts formula =
        FormulaFacts.of(
            read.getStudy().hasScore()
                ? read.getStudy().getScore().getModel().getFormula()
                : read.getFormula(),
            Families.named(family).label());
    if (formula.beyondSecondRelease() && !read.getStudy().hasScore())
      needs.put(Capabilities.STUDY, "this " + FormulaWords.flag(read));
    if (formula.refusedByThirdRelease() || FormulaFacts.isRefusedByThirdRelease(read.getSubset()))
      needs.put(Capabilities.DATES, "a comparison with a date or with empty quotes");
    if (formula.hasStart()) needs.put(Capabilities.EVIDENCE, "Surv(start, stop, status)");
    if (read.getStudy().hasSurvival() && formula.strata() > 0)
      needs.put(Capabilities.EVIDENCE, "strata() in --survival");
    return needs;
  }
}
