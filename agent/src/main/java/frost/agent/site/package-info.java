/** What an agent holds in private, as the state machine sees it. */
@NullMarked
package frost.agent.site;

import org.jspecify.annotations.NullMarked;
