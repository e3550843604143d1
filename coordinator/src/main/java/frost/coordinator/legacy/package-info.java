/** Internal: the coordinator's door to the piloted solver, which is frozen. */
@NullMarked
package frost.coordinator.legacy;

import org.jspecify.annotations.NullMarked;
