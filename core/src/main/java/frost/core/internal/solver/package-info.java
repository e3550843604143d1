/**
 * Internal: frost-auto, an ordinary optimiser of the pooled cost. Every agent runs it alike. It
 * sees totals alone, and knows nothing of agents, rounds or graphs.
 */
@NullMarked
package frost.core.internal.solver;

import org.jspecify.annotations.NullMarked;
