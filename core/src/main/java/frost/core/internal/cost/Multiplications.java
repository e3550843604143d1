package frost.core.internal.cost;

/** About how many multiplications a gradient and a Hessian take. */
public record Multiplications(double gradient, double hessian) {}
