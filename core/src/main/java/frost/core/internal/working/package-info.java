/** Internal: one agent's cost, in the coordinates that a solver works in. */
@NullMarked
package frost.core.internal.working;

import org.jspecify.annotations.NullMarked;
