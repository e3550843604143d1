/** Checks a network before a run, and a coordinator during one. */
@NullMarked
package frost.cli.doctor;

import org.jspecify.annotations.NullMarked;
