/** Internal: the half of the piloted solver that the coordinator runs. */
@NullMarked
package frost.core.legacy.pilot;

import org.jspecify.annotations.NullMarked;
