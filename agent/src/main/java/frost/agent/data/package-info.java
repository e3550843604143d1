/**
 * Reads a site's files, outlines them for the coordinator, and encodes them with the shared schema.
 */
@NullMarked
package frost.agent.data;

import org.jspecify.annotations.NullMarked;
