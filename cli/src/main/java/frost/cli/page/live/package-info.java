/** The server behind --dashboard. Nothing here is loaded without that flag. */
@NullMarked
package frost.cli.page.live;

import org.jspecify.annotations.NullMarked;
