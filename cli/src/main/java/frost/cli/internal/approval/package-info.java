/** Internal: a site's folder of approved jobs, and how it holds a coordinator's orders to them. */
@NullMarked
package frost.cli.internal.approval;

import org.jspecify.annotations.NullMarked;
