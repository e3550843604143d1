/** Internal: a method that runs in ticks, as the coordinator's messages drive it. */
@NullMarked
package frost.agent.internal.tick;

import org.jspecify.annotations.NullMarked;
