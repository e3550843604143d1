package frost.core.internal.constraint;

import frost.core.Vectors;
import frost.core.internal.cost.Triangles;
import frost.core.objective.Constraints.Equality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The moves that the constraints leave open at a point: those that keep the equalities, and leave
 * alone each parameter that its gradient holds at a kink. Only the curvature along them matters.
 *
 * @param margin the least change in a held parameter's gradient that would free it, over the root
 *     of its curvature
 */
public record Face(BitSet held, List<Equality> equalities, double margin) {
  /**
   * A margin below this share of the gradient's terms may be rounding, magnified by correlation.
   */
  private static final double FAINT = 1e5 * Kinks.ROUNDING;

  /** Where no parameter is held. */
  public static Face whole(Restrictions restrictions) {
    return new Face(new BitSet(), restrictions.equalities(), Double.POSITIVE_INFINITY);
  }

  /** A parameter counts as held only once the step to the minimum leaves it where it was. */
  public static Face at(
      Restrictions restrictions, double[] base, double[] z, Minimum minimum, double[] diagonal) {
    double[] u = minimum.point();
    double size = Kinks.size(u, diagonal);
    BitSet held = new BitSet();
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < u.length; j++) {
      if (!restrictions.kinks().isKink(j, u[j])
          || Math.abs(base[j] - u[j]) > FAINT * Math.abs(u[j])) continue;
      double margin = restrictions.kinks().margin(j, u[j], minimum.gradient()[j]);
      double root = Math.sqrt(Math.abs(diagonal[j]));
      if (!(margin > FAINT * (size * root + Math.abs(z[j])))) continue;
      held.set(j);
      least = Math.min(least, margin / root);
    }
    return new Face(held, restrictions.equalities(), least);
  }

  /** A matrix that is the given one along the face, and positive and uncoupled across it. */
  public double[] restrict(double[] triangle, int p) {
    double[] scale = Triangles.scales(triangle, p);
    double[] along = triangle.clone();
    for (int j = held.nextSetBit(0); j >= 0; j = held.nextSetBit(j + 1)) {
      for (int i = 0; i < p; i++) along[Triangles.at(i, j)] = i == j ? scale[j] * scale[j] : 0;
    }
    for (double[] normal : normals(scale)) {
      // With P = I - move force', this makes H into P'HP + force force'.
      double[] move = new double[p];
      double[] force = new double[p];
      Arrays.setAll(move, j -> normal[j] / scale[j]);
      Arrays.setAll(force, j -> normal[j] * scale[j]);
      double[] bent = Triangles.times(along, move);
      double across = Vectors.dot(bent, move) + 1;
      for (int i = 0, at = 0; i < p; i++) {
        for (int j = 0; j <= i; j++)
          along[at++] += across * force[i] * force[j] - force[i] * bent[j] - bent[i] * force[j];
      }
    }
    return along;
  }

  /** The equalities' rows over the scaled parameters that are not held, made orthonormal. */
  private List<double[]> normals(double[] scale) {
    List<double[]> normals = new ArrayList<>();
    for (Equality equality : equalities) {
      double[] row = new double[scale.length];
      Arrays.setAll(row, j -> held.get(j) ? 0 : equality.row()[j] / scale[j]);
      double before = Vectors.norm(row);
      for (int pass = 0; pass < 2; pass++) {
        for (double[] earlier : normals)
          Vectors.addScaled(row, -Vectors.dot(earlier, row), earlier);
      }
      double after = Vectors.norm(row);
      if (after > FAINT * before)
        normals.add(Arrays.stream(row).map(entry -> entry / after).toArray());
    }
    return normals;
  }
}
