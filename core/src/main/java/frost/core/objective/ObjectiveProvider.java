package frost.core.objective;

import java.io.IOException;
import java.nio.file.Path;

/**
 * The service that a jar given to {@code --objective} provides, through {@link
 * java.util.ServiceLoader}. Only agents load it.
 */
public interface ObjectiveProvider {
  /** This agent's cost, made from the file given to its {@code --data}. */
  Objective load(Path data) throws IOException;
}
