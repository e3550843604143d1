package frost.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * The seeds of a check, by the verdict that it gave. -Dfrost.verdicts sets how many, and
 * -Dfrost.seed picks one.
 */
record SeedSweep(int count, Map<String, List<Integer>> seeds) {
  /** Fails after the last seed if the check has thrown for any. */
  static SeedSweep of(int usualCount, IntFunction<String> check) {
    int first = Integer.getInteger("frost.seed", 0);
    int count =
        Integer.getInteger("frost.seed") != null
            ? 1
            : Integer.getInteger("frost.verdicts", usualCount);
    List<String> wrong = new ArrayList<>();
    Map<String, List<Integer>> seeds = new TreeMap<>();
    for (int seed = first; seed < first + count; seed++) {
      try {
        seeds.computeIfAbsent(check.apply(seed), verdict -> new ArrayList<>()).add(seed);
      } catch (AssertionError | RuntimeException e) {
        wrong.add("-Dfrost.seed=" + seed + ": " + String.valueOf(e).replaceAll("\\s+", " "));
      }
    }
    seeds.forEach(
        (verdict, all) ->
            System.out.println(
                all.size()
                    + " "
                    + verdict
                    + ", as at "
                    + all.subList(0, Math.min(12, all.size()))));
    assertThat(wrong).isEmpty();
    return new SeedSweep(count, seeds);
  }

  void assertRare(String verdict, int oneIn) {
    assertThat(seeds.getOrDefault(verdict, List.of()))
        .as(verdict)
        .hasSizeLessThanOrEqualTo(count / oneIn);
  }
}
