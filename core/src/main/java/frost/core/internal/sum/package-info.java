/** Internal: sums over all agents that give each of them the same bits, whatever the graph. */
@NullMarked
package frost.core.internal.sum;

import org.jspecify.annotations.NullMarked;
