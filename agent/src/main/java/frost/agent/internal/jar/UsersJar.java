package frost.agent.internal.jar;

import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.MethodProvider;
import frost.core.objective.Objective;
import frost.core.objective.ObjectiveProvider;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;

/** The services that a jar provides. Its class loader lives as long as they do. */
public final class UsersJar {
  private UsersJar() {}

  /** Makes an agent's cost from its data file, with the one provider in the jar. */
  public static Function<Path, Objective> objectives(Path jar) {
    List<ObjectiveProvider> providers =
        services(jar, ObjectiveProvider.class, "--objective", "objective");
    if (providers.size() != 1) {
      throw new BadInputException(
          jar
              + " provides "
              + providers.size()
              + " objectives. Name exactly one class in its META-INF/services/"
              + ObjectiveProvider.class.getName()
              + ".");
    }
    return data -> {
      try {
        return providers.get(0).load(data);
      } catch (LinkageError e) {
        throw unloadable(jar, "objective", e);
      } catch (IOException | IllegalArgumentException e) {
        throw new BadInputException(
            "The objective in " + jar + " cannot read " + data + ": " + e + ". Check that file.");
      }
    };
  }

  /** At least one. */
  public static List<Algorithm> methods(Path jar) {
    List<Algorithm> methods = new ArrayList<>();
    for (MethodProvider provider : services(jar, MethodProvider.class, "--methods", "methods")) {
      try {
        methods.addAll(provider.methods());
      } catch (RuntimeException | LinkageError e) {
        throw unloadable(jar, "methods", e);
      }
    }
    if (methods.isEmpty())
      throw new BadInputException(
          jar
              + " provides no methods. Name a class in its META-INF/services/"
              + MethodProvider.class.getName()
              + ".");
    return methods;
  }

  /**
   * For messages, {@code flag} is the one that named the jar, and {@code what} is what it holds.
   */
  public static <T> List<T> services(Path jar, Class<T> type, String flag, String what) {
    if (!Files.isReadable(jar))
      throw new BadInputException("Cannot read " + jar + ". Give " + flag + " the path of a jar.");
    try {
      ClassLoader loader =
          new URLClassLoader(new URL[] {jar.toUri().toURL()}, type.getClassLoader());
      return ServiceLoader.load(type, loader).stream()
          .filter(provider -> provider.type().getClassLoader() == loader)
          .map(ServiceLoader.Provider::get)
          .toList();
    } catch (ServiceConfigurationError | LinkageError | MalformedURLException e) {
      throw unloadable(jar, what, e);
    }
  }

  private static BadInputException unloadable(Path jar, String what, Throwable cause) {
    return new BadInputException(
        "Cannot load the "
            + what
            + " in "
            + jar
            + ": "
            + cause
            + ". Build it for this Java, with its dependencies inside.");
  }
}
