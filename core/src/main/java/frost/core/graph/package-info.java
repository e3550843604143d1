/** Who hears whom, and the weights that an agent gives to what it hears. */
@NullMarked
package frost.core.graph;

import org.jspecify.annotations.NullMarked;
