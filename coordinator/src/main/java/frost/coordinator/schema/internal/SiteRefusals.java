package frost.coordinator.schema.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** Puts what stands in a job's way at several sites into one refusal. */
public final class SiteRefusals {
  /** More would bury the first. */
  private static final int MOST_REASONS = 20;

  private SiteRefusals() {}

  /** A line for each reason, after the sites that give it. */
  public static String inWords(SortedMap<String, String> bySite) {
    Map<String, List<String>> sites = new LinkedHashMap<>();
    bySite.forEach((site, why) -> sites.computeIfAbsent(why, first -> new ArrayList<>()).add(site));
    return sites.entrySet().stream()
            .limit(MOST_REASONS)
            .map(reason -> String.join(", ", reason.getValue()) + ": " + reason.getKey())
            .collect(Collectors.joining("\n"))
        + (sites.size() > MOST_REASONS ? "\nFurther sites refuse for other reasons." : "");
  }
}
