/** Messages on standard error, as text or as JSON lines. */
@NullMarked
package frost.cli.log;

import org.jspecify.annotations.NullMarked;
