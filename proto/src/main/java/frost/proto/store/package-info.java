/** Files that are either whole or absent, and checkpoints that prove which. */
@NullMarked
package frost.proto.store;

import org.jspecify.annotations.NullMarked;
