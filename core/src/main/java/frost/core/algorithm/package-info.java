/** The methods, each a small class, and the one engine that runs them round by round. */
@NullMarked
package frost.core.algorithm;

import org.jspecify.annotations.NullMarked;
