/** Internal: the half of the piloted solver that each agent runs. */
@NullMarked
package frost.core.legacy.method;

import org.jspecify.annotations.NullMarked;
