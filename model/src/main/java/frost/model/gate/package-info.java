/**
 * Internal: counts first, values after. The sites count the rows that each figure would rest on,
 * and all decide alike which figures their rules let them give.
 */
@NullMarked
package frost.model.gate;

import org.jspecify.annotations.NullMarked;
