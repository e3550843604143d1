package frost.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import frost.agent.data.TableSite;
import frost.agent.site.Site;
import frost.cli.Frost;
import frost.cli.job.Durations;
import frost.cli.job.JobFlags;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.core.Vectors;
import frost.simulator.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/**
 * Seeded faults on seeded jobs, given as the flags of {@code frost simulate}. The bits must be
 * those of the clean run. Only after a crash without exact sums, the optimum will do. {@code
 * -Dfrost.seeds} sets how many.
 */
@Tag("slow")
class FaultSweepTest {
  private static final int SEEDS = Integer.getInteger("frost.seeds", 500);
  private static final String FIXED_MIXING = "--mixing=fixed";

  @TempDir Path folder;

  private final Map<Path, Site> sites = new HashMap<>();
  private final Map<List<String>, Result> clean = new HashMap<>();

  static final class Flags {
    @Mixin JobFlags job = new JobFlags();
    @Mixin FaultFlags faults = new FaultFlags();
  }

  @Test
  void faultsCostOnlyTime() throws IOException {
    List<Path> files = Frost.sites(folder, 7);
    Map<Boolean, List<Result>> crashedByFixedMixing = new HashMap<>();
    int reroutes = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      if (seed > 0 && seed % 1_000 == 0) System.err.println(seed + " seeds have passed.");
      Random random = new Random(new SplittableRandom(seed).nextLong());
      List<Path> used = files.subList(0, 2 + random.nextInt(6));
      List<String> job = job(random, used.size());
      Result expected = clean.computeIfAbsent(job, key -> simulate(used, key));
      boolean crashes = seed % 3 == 0;
      List<String> flags = new ArrayList<>(job);
      flags.addAll(faults(random, seed, used.size(), (int) expected.last().rounds(), crashes));
      String replay = replay(used, flags);
      Result result = simulate(used, flags);
      assertThat(result.outcome())
          .as("%s%n%s", result.message(), replay)
          .isEqualTo(expected.outcome());
      if (crashes)
        crashedByFixedMixing
            .computeIfAbsent(job.contains(FIXED_MIXING), key -> new ArrayList<>())
            .add(result);
      boolean exact = !job.contains(FIXED_MIXING) && expected.outcome() == Outcome.CONVERGED;
      // Long bursts of loss can keep a link silent after a partition, so that it counts as dead.
      boolean rerouted =
          !crashes
              && result.last().events().stream()
                  .anyMatch(event -> event.text().endsWith("has died."));
      if (rerouted) reroutes++;
      if (exact || !(crashes || rerouted)) {
        assertThat(result.fit().estimates().toArray())
            .as(replay)
            .isEqualTo(expected.fit().estimates().toArray());
      } else if (expected.outcome() == Outcome.CONVERGED) {
        assertSameOptimum(result, expected, replay);
      }
    }
    assertThat(reroutes).isLessThanOrEqualTo(SEEDS / 1_000);
    assertThat(clean.values())
        .extracting(Result::outcome)
        .containsOnly(Outcome.CONVERGED, Outcome.LIMIT_REACHED)
        .contains(Outcome.CONVERGED);
    // A crash that comes before the first epoch or after the last round tests little.
    assertThat(crashedByFixedMixing.values())
        .hasSize(2)
        .allSatisfy(
            runs ->
                assertThat(runs)
                    .filteredOn(run -> run.last().epoch() > 1)
                    .hasSizeGreaterThan(runs.size() * 3 / 4));
  }

  @Test
  void anAgentThatLosesItsPeersForGoodIsLeftOut() throws IOException {
    List<Path> files = Frost.sites(folder, 7);
    for (int seed = 0; seed < SEEDS / 20; seed++) {
      Random random = new Random(new SplittableRandom(~seed).nextLong());
      List<Path> used = files.subList(0, 3 + random.nextInt(5));
      List<String> flags = new ArrayList<>(job(random, used.size()));
      Result whole = clean.computeIfAbsent(List.copyOf(flags), key -> simulate(used, key));
      int lost = random.nextInt(used.size());
      flags.addAll(
          List.of(
              "--on-agent-loss=continue",
              "--range=complete",
              "--fault-seed=" + seed,
              "--loss=" + random.nextInt(3) / 10.0,
              "--partition=" + lost + "@" + random.nextInt((int) whole.last().rounds() - 1)));
      String replay = replay(used, flags);
      Result result = simulate(used, flags);
      assertThat(result.outcome())
          .as("%s%n%s", result.message(), replay)
          .isEqualTo(whole.outcome());
      assertThat(result.missing())
          .as(replay)
          .containsExactly(used.get(lost).getFileName().toString());
      List<Path> rest = new ArrayList<>(used);
      rest.remove(lost);
      if (whole.outcome() == Outcome.CONVERGED)
        assertSameOptimum(result, simulate(rest, List.of("--label=failed")), replay);
    }
  }

  private static void assertSameOptimum(Result result, Result expected, String replay) {
    double[] optimum = expected.fit().estimate();
    assertThat(Vectors.distance(result.fit().estimate(), optimum) / Vectors.norm(optimum))
        .as(replay)
        .isLessThan(1e-6);
  }

  private static String replay(List<Path> files, List<String> flags) {
    return "Replay: frost demo --agents 7 --write-data sites && frost simulate "
        + files.stream()
            .map(file -> "--data sites/" + file.getFileName())
            .collect(Collectors.joining(" "))
        + " "
        + String.join(" ", flags);
  }

  private static List<String> job(Random random, int agents) {
    String topology =
        List.of("ring", "exponential", "skewed", "complete", "random:0.4").get(random.nextInt(5));
    List<String> job =
        new ArrayList<>(List.of("--agents=" + agents, "--label=failed", "--topology=" + topology));
    if (random.nextInt(8) == 0)
      job.addAll(List.of("--step=uniform:0:1e-12", "--tolerance=0", "--max-rounds=60"));
    else if (random.nextInt(6) == 0) job.add(FIXED_MIXING);
    return job;
  }

  private static List<String> faults(
      Random random, int seed, int agents, int rounds, boolean crashes) {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--fault-seed=" + seed,
                "--loss=" + List.of(0.0, 0.01, 0.1, 0.3, 0.5).get(random.nextInt(5))));
    if (random.nextBoolean()) flags.add("--burst=" + (2 + random.nextInt(5)));
    if (random.nextBoolean()) flags.add("--duplicate=0.2");
    if (random.nextBoolean()) flags.add("--reorder=0.3");
    if (random.nextBoolean()) flags.add("--delay=" + (1 + random.nextInt(10)) + "ms");
    if (random.nextBoolean()) flags.add("--one-way");
    if (random.nextInt(3) == 0)
      flags.add(
          "--partition="
              + random.nextInt(agents)
              + "@"
              + (1 + random.nextInt(rounds))
              + "+"
              + (1 + random.nextInt(25))
              + "s");
    if (random.nextInt(4) == 0) flags.add("--work=" + (1 + random.nextInt(40)) + "ms");
    if (random.nextInt(8) == 0) flags.add("--relay=relay.invalid");
    else if (random.nextInt(6) == 0)
      flags.add("--no-broadcast=" + (random.nextBoolean() ? 0 : random.nextInt(rounds)));
    else if (random.nextInt(3) == 0)
      flags.add("--transport=" + (random.nextBoolean() ? "multicast" : "unicast"));
    for (int k = random.nextInt(3) == 0 ? 1 + random.nextInt(2) : 0; k > 0; k--) {
      // Two of the short ones together stay within --timeout. A long one costs an epoch.
      String fault = List.of("--unplug=", "--sleep=", "--new-address=").get(random.nextInt(3));
      flags.add(
          fault
              + random.nextInt(agents)
              + "@"
              + (1 + random.nextInt(rounds))
              + "+"
              + random.nextInt(crashes ? 25_000 : 4_000)
              + "ms");
    }
    if (crashes && random.nextBoolean()) {
      int from = random.nextInt(agents);
      int to = (from + 1 + random.nextInt(agents - 1)) % agents;
      flags.add(
          "--cut="
              + from
              + ","
              + to
              + "@"
              + (1 + random.nextInt(rounds))
              + "+"
              + (1 + random.nextInt(30))
              + "s");
    }
    for (int k = crashes ? 1 + random.nextInt(3) : 0; k > 0; k--) {
      flags.add(
          "--crash="
              + (random.nextInt(3) == 0 ? "coordinator" : random.nextInt(agents))
              + "@"
              + random.nextInt(rounds)
              + "+"
              + random.nextInt(5_000)
              + "ms");
    }
    return flags;
  }

  private Result simulate(List<Path> files, List<String> words) {
    Flags flags = new Flags();
    new CommandLine(flags)
        .registerConverter(Duration.class, Durations::parse)
        .parseArgs(words.toArray(String[]::new));
    SortedMap<String, Site> named = new TreeMap<>();
    for (Path file : files)
      named.put(
          file.getFileName().toString(),
          sites.computeIfAbsent(file, key -> TableSite.of(key, null)));
    return new Simulation(flags.job.job(files.size()), named)
        .faults(flags.faults.faults(List.copyOf(named.keySet()), 1))
        .run();
  }
}
