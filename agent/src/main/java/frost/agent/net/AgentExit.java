package frost.agent.net;

/** How an agent ended: the exit code that {@code frost agent} would have, and why. */
public record AgentExit(int code, String message) {}
