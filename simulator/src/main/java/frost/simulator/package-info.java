/**
 * The agents' and the coordinator's state machines in one thread, on a virtual clock and network.
 */
@NullMarked
package frost.simulator;

import org.jspecify.annotations.NullMarked;
