package frost.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproductionTest {
  @TempDir Path folder;

  private List<String> claims(String verdict) throws IOException {
    return Bench.rows(folder.resolve("claims.csv")).stream()
        .filter(row -> verdict.equals(row.get("verdict")))
        .map(row -> row.getOrDefault("claim", ""))
        .toList();
  }

  @Test
  @Tag("slow")
  void thePapersStatedClaimsHoldAndEachFigureHasItsNumbers() throws IOException {
    Reproduction.run(1, 2_500, Bench.in(folder), line -> {});
    assertThat(claims("FAILS")).isEmpty();
    assertThat(claims("observed")).singleElement().asString().contains("of all edges");
    assertThat(claims("holds")).anyMatch(claim -> claim.contains("as that radius promises"));
    assertThat(claims("holds")).hasSizeGreaterThanOrEqualTo(11);
    Map.of(
            "one-step",
            8,
            "rivals",
            4,
            "sparsity",
            3,
            "error-ball",
            3,
            "wrong-optimum",
            3,
            "bad-scaling",
            6)
        .forEach((name, curves) -> assertThat(curves(name)).as(name).hasSize(curves));
    assertThat(folder.resolve("sparsity-graphs.png")).isNotEmptyFile();
    assertThat(Files.readAllLines(folder.resolve("sparsity-10.txt")))
        .filteredOn(line -> !line.startsWith("#"))
        .hasSize(50 * 49 / 10);
  }

  private Set<String> curves(String figure) {
    assertThat(folder.resolve(figure + ".png")).isNotEmptyFile();
    try {
      return Bench.rows(folder.resolve(figure + ".csv")).stream()
          .map(row -> row.get("curve"))
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
