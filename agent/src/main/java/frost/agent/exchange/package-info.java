/**
 * The data plane without sockets or clocks: frames go out once, and whatever is lost is repaired.
 */
@NullMarked
package frost.agent.exchange;

import org.jspecify.annotations.NullMarked;
