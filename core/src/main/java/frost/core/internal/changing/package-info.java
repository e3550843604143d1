/** Internal: graphs that change with each round, and how the paper's methods fare on them. */
@NullMarked
package frost.core.internal.changing;

import org.jspecify.annotations.NullMarked;
