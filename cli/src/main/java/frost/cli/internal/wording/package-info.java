/** Internal: the words and digits that the terminal and the page share. */
@NullMarked
package frost.cli.internal.wording;

import org.jspecify.annotations.NullMarked;
