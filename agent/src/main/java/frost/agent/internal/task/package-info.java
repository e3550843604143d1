/** Internal: what an agent computes on exact sums, and the ledger that keeps faults from it. */
@NullMarked
package frost.agent.internal.task;

import org.jspecify.annotations.NullMarked;
