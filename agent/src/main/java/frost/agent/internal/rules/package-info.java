/** Internal: a site's rules about whom it computes with, and its record of what it was asked. */
@NullMarked
package frost.agent.internal.rules;

import org.jspecify.annotations.NullMarked;
