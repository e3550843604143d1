/** The commands that run on real sockets, and the local cluster of processes. */
@NullMarked
package frost.cli.cluster;

import org.jspecify.annotations.NullMarked;
