/** The simulate command and its faults. */
@NullMarked
package frost.cli.simulate;

import org.jspecify.annotations.NullMarked;
