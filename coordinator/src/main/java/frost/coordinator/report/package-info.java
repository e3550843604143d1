/** What the coordinator tells of a run, while it goes and when it has ended. */
@NullMarked
package frost.coordinator.report;

import org.jspecify.annotations.NullMarked;
