/** The flags that say which data to read and how, and the writer of CSV results. */
@NullMarked
package frost.cli.data;

import org.jspecify.annotations.NullMarked;
