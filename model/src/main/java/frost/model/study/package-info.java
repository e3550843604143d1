/**
 * Internal: what every agent computes from exact sums beside a fit, such as a description of the
 * columns, survival curves and scores.
 */
@NullMarked
package frost.model.study;

import org.jspecify.annotations.NullMarked;
