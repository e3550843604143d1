/** The agent's shell: Netty UDP sockets, the gRPC stream and the clock around its state machine. */
@NullMarked
package frost.agent.net;

import org.jspecify.annotations.NullMarked;
