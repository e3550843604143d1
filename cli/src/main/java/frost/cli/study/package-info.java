/** The commands for research: compare, reproduce and analyze. */
@NullMarked
package frost.cli.study;

import org.jspecify.annotations.NullMarked;
