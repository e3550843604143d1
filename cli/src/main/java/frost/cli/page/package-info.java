/** The run in pictures: one page, which is both the live view and report.html. */
@NullMarked
package frost.cli.page;

import org.jspecify.annotations.NullMarked;
