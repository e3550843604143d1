/** The key file, and the TLS contexts and datagram keys that come from it. */
@NullMarked
package frost.proto.security;

import org.jspecify.annotations.NullMarked;
