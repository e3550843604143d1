/**
 * Internal: the door to the piloted solver, which is frozen. It gets corrections and no features.
 */
@NullMarked
package frost.core.legacy;

import org.jspecify.annotations.NullMarked;
