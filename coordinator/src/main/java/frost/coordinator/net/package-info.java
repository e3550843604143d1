/**
 * The coordinator's shell: a gRPC server, the clock and the checkpoint file around its state
 * machine.
 */
@NullMarked
package frost.coordinator.net;

import org.jspecify.annotations.NullMarked;
