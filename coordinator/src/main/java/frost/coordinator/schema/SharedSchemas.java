package frost.coordinator.schema;

import static frost.data.Text.quote;
import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.Model;
import frost.proto.v1.Description;
import frost.proto.v1.Schema;
import frost.proto.v1.Sharing;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;

/** Makes the schema of a job whose agents share limits, or only some of their variables. */
final class SharedSchemas {
  private SharedSchemas() {}

  static Schema merge(SortedMap<String, Description> sites) {
    Schema.Builder schema = Schema.newBuilder().setModel(Model.CUSTOM);
    if (sites.values().stream().anyMatch(site -> site.getSharing().getLimits()))
      addLimits(sites, schema);
    else addVariables(sites, schema);
    return schema.build();
  }

  private static void addLimits(SortedMap<String, Description> sites, Schema.Builder schema) {
    Description first = requireNonNull(sites.get(sites.firstKey()));
    sites.forEach(
        (name, site) -> {
          for (int j = 0;
              j < Math.max(first.getParametersCount(), site.getParametersCount());
              j++) {
            if (!limit(first, j).equals(limit(site, j)))
              throw new BadInputException(
                  "Where site %s has %s, site %s has %s. Give every agent the same shared limits, in the same order."
                      .formatted(
                          quote(sites.firstKey()), limit(first, j), quote(name), limit(site, j)));
          }
        });
    schema.addAllFeatures(first.getParametersList()).setSharing(first.getSharing());
  }

  private static String limit(Description site, int j) {
    Sharing limits = site.getSharing();
    if (!limits.getLimits()
        || j
            >= Math.min(
                site.getParametersCount(),
                Math.min(limits.getLowerCount(), limits.getUpperCount()))) return "no limit";
    return "the limit "
        + quote(site.getParameters(j))
        + (limits.getLower(j) == limits.getUpper(j) ? " of exactly " : " of at most ")
        + limits.getUpper(j);
  }

  /** Their union, each within the bounds of all who name it. A cost that lists none shares all. */
  private static void addVariables(SortedMap<String, Description> sites, Schema.Builder schema) {
    Sharing.Builder all = schema.getSharingBuilder();
    Map<String, Integer> places = new HashMap<>();
    for (Description site : sites.values()) {
      Sharing own = site.getSharing();
      for (int j = 0; j < site.getParametersCount(); j++) {
        String name = site.getParameters(j);
        int at = places.computeIfAbsent(name, unused -> schema.getFeaturesCount());
        if (at == schema.getFeaturesCount()) {
          schema.addFeatures(name);
          all.addLower(Double.NEGATIVE_INFINITY).addUpper(Double.POSITIVE_INFINITY);
        }
        if (j >= Math.min(own.getLowerCount(), own.getUpperCount())) continue;
        all.setLower(at, Math.max(all.getLower(at), own.getLower(j)))
            .setUpper(at, Math.min(all.getUpper(at), own.getUpper(j)));
        if (!(all.getLower(at) <= all.getUpper(at)))
          throw new BadInputException(
              "No value of "
                  + quote(name)
                  + " is within the bounds of all agents that share it. Widen them.");
      }
    }
    if (places.size() > Limits.WIDEST_HESSIAN)
      throw new BadInputException(
          "The agents share "
              + places.size()
              + " variables, above the limit of "
              + Limits.WIDEST_HESSIAN
              + ". Keep more of them private.");
  }
}
