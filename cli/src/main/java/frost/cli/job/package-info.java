/** What run, simulate and coordinator share: the job's flags, its progress and its result files. */
@NullMarked
package frost.cli.job;

import org.jspecify.annotations.NullMarked;
