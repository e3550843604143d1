/** Constants and conversions that both ends of the protocol share. */
@NullMarked
package frost.proto;

import org.jspecify.annotations.NullMarked;
