package frost.coordinator.internal;

import frost.coordinator.internal.books.Member;
import frost.coordinator.report.Fit;
import frost.coordinator.schema.internal.AbsentColumns;
import frost.coordinator.schema.internal.CodingWarnings;
import frost.data.Text;
import frost.model.family.ModelSpec;
import frost.model.inference.Goodness;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The warnings that no site can give alone, since they rest on all sites together.
 *
 * @param spec null unless the job fits a built-in model
 * @param masked whether the sites send each other nothing but masked sums
 */
public record JobWarnings(
    ReadOptions read,
    Schema schema,
    @Nullable ModelSpec spec,
    int dimension,
    boolean wantsInference,
    boolean masked) {
  public List<String> of(List<Member> members, @Nullable Fit fit) {
    if (spec == null && !read.hasStudy()) return List.of();
    SortedMap<String, Description> sites = new TreeMap<>();
    for (Member member : members) {
      if (member.description != null) sites.put(member.name, member.description);
    }
    if (read.getStudy().hasDescribe()) return AbsentColumns.warnings(schema, sites);
    List<String> warnings = new ArrayList<>(CodingWarnings.of(read, sites));
    if (spec == null) return warnings;
    if (wantsInference) CodingWarnings.ofWeights(read, sites).ifPresent(warnings::add);
    List<String> exposed = new ArrayList<>();
    sites.forEach(
        (name, site) -> {
          if (site.getRows() < dimension) exposed.add(name);
        });
    boolean hidden = masked && sites.size() > 2;
    if (!exposed.isEmpty() && !hidden) {
      warnings.add(
          (exposed.size() == 1 ? "Site " : "Each of the sites ")
              + Text.list(exposed)
              + " has fewer rows than the model's "
              + dimension
              + " parameters, so its frames reveal its rows to the other agents. 'frost agent"
              + " --min-rows' refuses such a job.");
    }
    Goodness goodness = fit == null ? null : fit.goodness();
    if (fit != null && goodness != null && !fit.solution().constrained())
      warnings.addAll(goodness.warnings(spec, members.stream().mapToLong(Member::rows).sum()));
    return warnings;
  }
}
