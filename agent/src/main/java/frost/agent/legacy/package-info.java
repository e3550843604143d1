/** Internal: the agent's door to the piloted solver, which is frozen. */
@NullMarked
package frost.agent.legacy;

import org.jspecify.annotations.NullMarked;
