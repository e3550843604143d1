package frost.core.internal.curvature;

/** What a Hessian is like, along the moves that the constraints leave open. */
public enum Definiteness {
  POSITIVE,
  SINGULAR,
  INDEFINITE
}
