package frost.agent.site;

import frost.agent.internal.jar.UsersJar;
import java.nio.file.Path;

/**
 * Loads an objective from a user's jar.
 *
 * @deprecated Load the {@code ObjectiveProvider}, and give its cost to {@link CustomSite}.
 */
@Deprecated
public final class ObjectiveJar {
  private ObjectiveJar() {}

  public static Site site(Path jar, Path data) {
    return new CustomSite(UsersJar.objectives(jar).apply(data));
  }
}
