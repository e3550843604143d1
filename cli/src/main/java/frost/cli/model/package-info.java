/** The fitted model: its file, its inference, its table on the terminal, and its predictions. */
@NullMarked
package frost.cli.model;

import org.jspecify.annotations.NullMarked;
