/** Internal: variables that an agent keeps to itself, and limits that agents share. */
@NullMarked
package frost.core.internal.sharing;

import org.jspecify.annotations.NullMarked;
