/**
 * Sensors locate a source from their own bearings: a cost of one's own, used in each of three ways.
 */
@NullMarked
package frost.example;

import org.jspecify.annotations.NullMarked;
