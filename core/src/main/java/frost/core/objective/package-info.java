/** Private costs: the interface to implement, and the built-in models over rows of data. */
@NullMarked
package frost.core.objective;

import org.jspecify.annotations.NullMarked;
