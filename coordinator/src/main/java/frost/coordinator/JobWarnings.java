package frost.coordinator;

import frost.coordinator.internal.books.Member;
import frost.coordinator.report.Fit;
import frost.coordinator.schema.internal.AbsentColumns;
import frost.coordinator.schema.internal.CodingWarnings;
import frost.core.algorithm.Algorithm;
import frost.data.Text;
import frost.model.family.ModelSpec;
import frost.model.inference.Goodness;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The warnings that no site can give alone, since they rest on all sites together. */
final class JobWarnings {
  private JobWarnings() {}

  static List<String> of(SettledJob settled, List<Member> members, @Nullable Fit fit) {
    ModelSpec spec = settled.spec();
    ReadOptions read = settled.job().read;
    if (spec == null && !read.hasStudy()) return List.of();
    SortedMap<String, Description> sites = new TreeMap<>();
    for (Member member : members) {
      if (member.description != null) sites.put(member.name, member.description);
    }
    if (read.getStudy().hasDescribe()) return AbsentColumns.warnings(settled.schema(), sites);
    List<String> warnings = new ArrayList<>(CodingWarnings.of(read, sites));
    if (spec == null) return warnings;
    if (settled.wantsInference())
      CodingWarnings.ofWeights(settled.job().read, sites).ifPresent(warnings::add);
    List<String> exposed = new ArrayList<>();
    sites.forEach(
        (name, site) -> {
          if (site.getRows() < settled.dimension()) exposed.add(name);
        });
    boolean hidden =
        settled.exact() && settled.algorithm().is(Algorithm.Trait.SELF_TUNING) && sites.size() > 2;
    if (!exposed.isEmpty() && !hidden) {
      warnings.add(
          (exposed.size() == 1 ? "Site " : "Each of the sites ")
              + Text.list(exposed)
              + " has fewer rows than the model's "
              + settled.dimension()
              + " parameters, so its frames reveal its rows to the other agents. 'frost agent"
              + " --min-rows' refuses such a job.");
    }
    Goodness goodness = fit == null ? null : fit.goodness();
    if (fit != null && goodness != null && !fit.solution().constrained())
      warnings.addAll(goodness.warnings(spec, members.stream().mapToLong(Member::rows).sum()));
    return warnings;
  }
}
