/** Internal: the masks that hide each site's term of a sum, and cancel in the total. */
@NullMarked
package frost.agent.internal.mask;

import org.jspecify.annotations.NullMarked;
