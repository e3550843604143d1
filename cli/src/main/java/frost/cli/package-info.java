/** The entry point of the frost command. */
@NullMarked
package frost.cli;

import org.jspecify.annotations.NullMarked;
