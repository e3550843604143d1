/** Reads the agents' observations, plans the next stage, and says when and how a run has ended. */
@NullMarked
package frost.core.convergence;

import org.jspecify.annotations.NullMarked;
