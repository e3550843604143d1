/** The paper's theory as numbers, and measured runs of any method against the true optimum. */
@NullMarked
package frost.core.analysis;

import org.jspecify.annotations.NullMarked;
