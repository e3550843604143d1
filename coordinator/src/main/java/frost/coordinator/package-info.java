/**
 * The coordinator's state machine: it seeds IDs, configuration and ticks, and reports convergence.
 */
@NullMarked
package frost.coordinator;

import org.jspecify.annotations.NullMarked;
