/** Kernels under JMH, and the Spark baseline. */
@NullMarked
package frost.benchmark;

import org.jspecify.annotations.NullMarked;
