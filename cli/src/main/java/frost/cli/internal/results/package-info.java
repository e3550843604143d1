/** Internal: how result files replace earlier ones, and the results that an agent keeps. */
@NullMarked
package frost.cli.internal.results;

import org.jspecify.annotations.NullMarked;
