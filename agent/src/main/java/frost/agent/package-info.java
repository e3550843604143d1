/** The agent's state machine: events and the time go in, and effects and work come out. */
@NullMarked
package frost.agent;

import org.jspecify.annotations.NullMarked;
