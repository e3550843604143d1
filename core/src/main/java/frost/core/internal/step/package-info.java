/** Internal: how a gradient and its curvature give a step that the constraints allow. */
@NullMarked
package frost.core.internal.step;

import org.jspecify.annotations.NullMarked;
