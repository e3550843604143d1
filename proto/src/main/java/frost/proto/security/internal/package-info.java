/** Internal: the parties to a study, each with a key of its own, and the file that lists them. */
@NullMarked
package frost.proto.security.internal;

import org.jspecify.annotations.NullMarked;
