package frost.core.algorithm;

import java.util.List;

/**
 * The service that a jar given to {@code --methods} provides, through {@link
 * java.util.ServiceLoader}.
 */
public interface MethodProvider {
  /** Methods whose names differ from the built-in ones'. */
  List<Algorithm> methods();
}
