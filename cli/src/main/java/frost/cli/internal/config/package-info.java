/** Internal: job files, and the nearest known word to a mistyped flag or key. */
@NullMarked
package frost.cli.internal.config;

import org.jspecify.annotations.NullMarked;
