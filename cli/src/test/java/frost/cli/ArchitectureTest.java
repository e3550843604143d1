package frost.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import frost.agent.legacy.PilotedStages;
import frost.coordinator.legacy.PilotedJob;
import frost.core.algorithm.Engine;
import frost.core.algorithm.Method;
import frost.core.internal.solver.Solver;
import frost.core.internal.sum.ExactSum;
import frost.core.internal.sum.PassPlan;
import frost.core.internal.sum.Sum;
import frost.core.legacy.PilotedSolver;
import frost.model.inference.Inference;
import frost.proto.v1.PooledVerdict;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final Path ROOT =
      Path.of(System.getProperty("frost.root", "..")).toAbsolutePath().normalize();

  private static final JavaClasses FROST =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("frost");
  private static final String[] PURE = {
    "frost.core..",
    "frost.agent",
    "frost.agent.exchange..",
    "frost.agent.internal.sum..",
    "frost.agent.internal.task..",
    "frost.agent.internal.tick..",
    "frost.agent.legacy..",
    "frost.coordinator.legacy..",
    "frost.coordinator",
    "frost.coordinator.internal..",
    "frost.coordinator.report..",
    "frost.coordinator.schema..",
    "frost.simulator.."
  };

  /** Each module, and all that it may use. */
  private static final Map<String, List<String>> ARROWS =
      Map.of(
          "proto", List.of(),
          "core", List.of(),
          "data", List.of("core", "proto"),
          "model", List.of("data", "core", "proto"),
          "agent", List.of("model", "data", "core", "proto"),
          "coordinator", List.of("model", "data", "core", "proto"),
          "simulator", List.of("agent", "coordinator", "model", "data", "core", "proto"),
          "study", List.of("data", "core", "proto"));

  @Test
  void arrowsPointOneWay() {
    ARROWS.forEach(
        (module, used) -> {
          String[] allowed =
              Stream.concat(Stream.of(module), used.stream())
                  .map(name -> "frost." + name + "..")
                  .toArray(String[]::new);
          noClasses()
              .that()
              .resideInAPackage("frost." + module + "..")
              .should()
              .dependOnClassesThat(
                  resideInAPackage("frost..").and(resideOutsideOfPackages(allowed)))
              .check(FROST);
        });
  }

  @Test
  void theCoordinatorTouchesNoObjectiveReaderOrEngine() {
    noClasses()
        .that()
        .resideInAPackage("frost.coordinator..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "frost.core.objective..",
            "frost.core.internal.working..",
            "frost.core.internal.step..",
            "frost.core.legacy.method..",
            "frost.core.internal.method..",
            "frost.core.internal.cost..",
            "frost.data.*..",
            "frost.model.site..",
            "frost.model.file..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Engine.class, Method.class, Solver.class, Sum.class)
        .check(FROST);
  }

  /** A rule about a package that does not exist would hold for ever. */
  @Test
  void everyPackageThatARuleNamesExists() throws IOException {
    String rules =
        Files.readString(ROOT.resolve("cli/src/test/java/frost/cli/ArchitectureTest.java"));
    assertThat(
            Pattern.compile("\"(frost(\\.[a-z]+)+)(\\.\\.)?\"")
                .matcher(rules)
                .results()
                .map(found -> found.group(1))
                .filter(name -> !name.equals("frost.root")))
        .hasSizeGreaterThan(10)
        .allMatch(FROST::containPackage);
  }

  @Test
  void theFrozenSolverHasOneDoorInEachModule() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..legacy..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("frost..legacy..")
                .and(
                    not(belongToAnyOf(PilotedSolver.class, PilotedStages.class, PilotedJob.class))))
        .check(FROST);
  }

  @Test
  void theSolverKnowsNothingOfAgentsRoundsOrGraphs() {
    noClasses()
        .that()
        .resideInAPackage("frost.core.internal.solver..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "frost.core.graph..",
            "frost.core.algorithm..",
            "frost.core.convergence..",
            "frost.core.legacy..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(PassPlan.class, ExactSum.class)
        .check(FROST);
  }

  @Test
  void theClassesThatWatchASummedRunUseNoPilot() {
    noClasses()
        .that()
        .haveNameMatching(".*[.](SolverWatch|SummedRun|EpochRun)")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("frost.core.convergence..", "..legacy..")
        .check(FROST);
  }

  @Test
  void thePapersMethodsAndTheirEngineUseNothingOfTheOlderSolver() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "frost.core.internal..",
            "frost.agent.internal..",
            "frost.agent.exchange..",
            "frost.agent.net..")
        .or()
        .haveNameMatching(".*[.](Rounds|EpochSession|TickedRun|AgentSteps|Closing)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..legacy..")
        .check(FROST);
  }

  /** A new vector here could be a gradient, so it must be looked at and listed. */
  @Test
  void theReportsOfASolveHoldOnlyTheseVectors() {
    assertThat(
            Stream.of(
                    SolveProgress.getDescriptor(),
                    PooledVerdict.getDescriptor(),
                    Solved.getDescriptor())
                .flatMap(message -> message.getFields().stream())
                .filter(
                    field -> field.isRepeated() && field.getType() == FieldDescriptor.Type.DOUBLE)
                .map(FieldDescriptor::getName))
        .containsExactly("estimate", "usage", "units", "covariance", "sandwich");
  }

  @Test
  void noFilesImportEachOtherInACircle() throws IOException {
    Map<String, List<String>> imports = new TreeMap<>();
    for (Path source : sources())
      imports.put(
          typeOf(source),
          Pattern.compile("(?m)^import (?:static )?(frost[a-z0-9.]*\\.[A-Z]\\w*)")
              .matcher(Files.readString(source))
              .results()
              .map(found -> found.group(1))
              .toList());
    // Files that import none of those left are in no circle.
    for (int before = -1; before != imports.size(); ) {
      before = imports.size();
      Set<String> left = Set.copyOf(imports.keySet());
      imports.values().removeIf(used -> Collections.disjoint(used, left));
    }
    assertThat(imports.keySet()).isEmpty();
  }

  private static String typeOf(Path source) {
    // The names between MODULE/src/main/java and .java.
    Path path = source.subpath(ROOT.getNameCount() + 4, source.getNameCount());
    return path.toString().replace(".java", "").replace(File.separatorChar, '.');
  }

  @Test
  void anAgentStartsWithoutTheHeavyLibraries() {
    noClasses()
        .that()
        .resideInAPackage("frost.agent..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "com.fasterxml.jackson..", "org.apache.commons.statistics..", "frost.model.file..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Inference.class)
        .check(FROST);
  }

  @Test
  void everyPackageIsCheckedForNulls() throws IOException {
    assertThat(sources())
        .allSatisfy(
            file ->
                assertThat(file.resolveSibling("package-info.java"))
                    .content()
                    .contains("@NullMarked"));
  }

  @Test
  void eachModuleHoldsOnlyItsOwnPackages() throws IOException {
    assertThat(sources())
        .allSatisfy(
            file -> {
              String module = ROOT.relativize(file).getName(0).toString();
              assertThat(file)
                  .startsWithRaw(ROOT.resolve(module + "/src/main/java/frost/" + module));
            });
  }

  /** What is public is promised, so a type is made public on purpose or marked as no promise. */
  @Test
  void aNewPublicTypeIsInternalOrOfferedInTheManual() throws IOException {
    List<String> released =
        Files.readAllLines(
            ROOT.resolve("cli/src/test/resources/frost/cli/released/public-types.txt"));
    String manual =
        Files.readString(ROOT.resolve("docs/library.md"))
            + Files.readString(ROOT.resolve("docs/own-costs.md"));
    List<String> unannounced = new ArrayList<>();
    for (Path source : sources()) {
      JavaClass type = FROST.get(typeOf(source));
      if (!type.getModifiers().contains(JavaModifier.PUBLIC)) continue;
      if (released.contains(type.getName()) || isInternal(source)) continue;
      if (!Pattern.compile("\\b" + type.getSimpleName() + "\\b").matcher(manual).find())
        unannounced.add(type.getName());
    }
    assertThat(unannounced)
        .as(
            "public, but neither in an internal package nor named in docs/library.md or"
                + " own-costs.md")
        .isEmpty();
  }

  private static boolean isInternal(Path source) throws IOException {
    return ROOT.relativize(source).toString().contains(File.separator + "internal" + File.separator)
        || Files.readString(source.resolveSibling("package-info.java")).contains("Internal:");
  }

  private static List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : Stream.concat(ARROWS.keySet().stream(), Stream.of("cli")).toList()) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(module + "/src/main/java"))) {
        files
            .filter(
                file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
            .forEach(sources::add);
      }
    }
    return sources;
  }

  @Test
  void stateMachinesAndMathematicsHoldNoSocketThreadFileOrClock() {
    noClasses()
        .that()
        .resideInAnyPackage(PURE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.net..", "java.nio.channels..", "io.netty..", "io.grpc..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(
            Thread.class,
            Executors.class,
            Files.class,
            SecureRandom.class,
            Instant.class,
            java.util.concurrent.ThreadLocalRandom.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .callConstructor(Random.class)
        .orShould()
        .callConstructor(SplittableRandom.class)
        .check(FROST);
  }
}
