/** What every part of Frost shares: its limits and the error for bad input. */
@NullMarked
package frost.core;

import org.jspecify.annotations.NullMarked;
