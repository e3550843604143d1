package frost.core.graph;

/** Agent {@code to} hears agent {@code from}. */
public record Link(int from, int to) {}
