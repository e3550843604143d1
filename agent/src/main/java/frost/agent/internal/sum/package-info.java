/** Internal: exact sums at one agent, and the solver that waits for them. */
@NullMarked
package frost.agent.internal.sum;

import org.jspecify.annotations.NullMarked;
