/** Internal: what the coordinator knows of its agents and of the run so far. */
@NullMarked
package frost.coordinator.internal.books;

import org.jspecify.annotations.NullMarked;
