package frost.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import frost.core.algorithm.Engine;
import frost.core.algorithm.Method;
import java.nio.file.Files;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses FROST =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("frost");
  private static final String[] PURE = {
    "frost.core..",
    "frost.agent",
    "frost.agent.exchange..",
    "frost.coordinator",
    "frost.coordinator.report..",
    "frost.coordinator.schema..",
    "frost.simulator.."
  };

  @Test
  void arrowsPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("cli")
        .definedBy("frost.cli..")
        .layer("simulator")
        .definedBy("frost.simulator..")
        .layer("agent")
        .definedBy("frost.agent..")
        .layer("coordinator")
        .definedBy("frost.coordinator..")
        .layer("core")
        .definedBy("frost.core..")
        .layer("proto")
        .definedBy("frost.proto..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("simulator")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("agent")
        .mayOnlyBeAccessedByLayers("cli", "simulator")
        .whereLayer("coordinator")
        .mayOnlyBeAccessedByLayers("cli", "simulator")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("proto")
        .mayNotAccessAnyLayer()
        .check(FROST);
  }

  @Test
  void theCoordinatorTouchesNoObjectiveReaderOrEngine() {
    noClasses()
        .that()
        .resideInAPackage("frost.coordinator..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("frost.core.objective..", "frost.agent.data..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Engine.class, Method.class)
        .check(FROST);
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
