package frost.core.analysis;

import frost.core.algorithm.Algorithm;

/** A method's best run, and the settings that gave it; zero for those that it does not take. */
public record Tuned(Algorithm algorithm, double step, double momentum, Curve curve) {}
