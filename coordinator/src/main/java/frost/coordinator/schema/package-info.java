/** Merges what the sites say about their data into the one schema that they all encode it with. */
@NullMarked
package frost.coordinator.schema;

import org.jspecify.annotations.NullMarked;
