/** Internal: what the steps of a study show in the terminal and in the report. */
@NullMarked
package frost.cli.internal.findings;

import org.jspecify.annotations.NullMarked;
