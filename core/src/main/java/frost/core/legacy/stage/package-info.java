/** Internal: what the two halves of the piloted solver say to each other. */
@NullMarked
package frost.core.legacy.stage;

import org.jspecify.annotations.NullMarked;
