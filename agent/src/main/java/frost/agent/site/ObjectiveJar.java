package frost.agent.site;

import frost.core.BadInputException;
import frost.core.objective.ObjectiveProvider;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Loads an objective from a user's jar. */
public final class ObjectiveJar {
  private ObjectiveJar() {}

  public static Site site(Path jar, Path data) {
    if (!Files.isReadable(jar))
      throw new BadInputException("Cannot read " + jar + ". Give --objective the path of a jar.");
    try {
      // The loader lives as long as the objective, which is as long as the agent.
      ClassLoader loader =
          new URLClassLoader(
              new URL[] {jar.toUri().toURL()}, ObjectiveProvider.class.getClassLoader());
      List<ServiceLoader.Provider<ObjectiveProvider>> providers =
          ServiceLoader.load(ObjectiveProvider.class, loader).stream()
              .filter(provider -> provider.type().getClassLoader() == loader)
              .toList();
      if (providers.size() != 1) {
        throw new BadInputException(
            jar
                + " provides "
                + providers.size()
                + " objectives. Name exactly one class in its META-INF/services/"
                + ObjectiveProvider.class.getName()
                + ".");
      }
      return new CustomSite(providers.get(0).get().load(data));
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BadInputException(
          "Cannot load the objective in "
              + jar
              + ": "
              + e
              + ". Build it for this Java, with its dependencies inside.");
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          "The objective in " + jar + " cannot read " + data + ": " + e + ". Check that file.");
    }
  }
}
