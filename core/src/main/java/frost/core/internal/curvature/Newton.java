package frost.core.internal.curvature;

import frost.core.Vectors;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Triangles;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Steps by the whole Hessian. */
public final class Newton implements Scaling {
  /** Where there is no curvature to size a step by, it is at most this many times the estimate. */
  private static final double LONGEST_LEAP = 10;

  /** What is known of the summed Hessian. */
  public enum Form {
    /** It may be indefinite. */
    ANY,
    /** It is positive, or singular. */
    CONVEX,
    /** It is also flat along whatever moves all scores alike. */
    UNPINNED
  }

  private final int p;
  private final ClassBalance balance;
  private final Form form;
  private double[] triangle = {};

  /** The Hessian, with curvature added along the moves that change all classes' scores alike. */
  private double[] firm = {};

  private boolean convex;
  private double[] columnProducts = {};

  /** Null until it is asked for, since constraints leave only a part of the Hessian to factor. */
  private @Nullable InverseRoot root;

  public Newton(Layout layout, Form form, Kinks kinks) {
    p = layout.dimension();
    balance = new ClassBalance(layout, kinks);
    this.form = form;
  }

  /** Keeps the curvature uncopied, so the caller must not change it. */
  @Override
  public void adopt(double[] curvature, double[] x, double[] z) {
    triangle =
        curvature.length == Triangles.size(p)
            ? curvature
            : Arrays.copyOf(curvature, Triangles.size(p));
    columnProducts = balance.columnProducts(triangle);
    firm = form == Form.UNPINNED ? balance.pinned(triangle) : balance.stiffened(triangle);
    root = form == Form.ANY ? factor(firm, x, z) : null;
    convex = root == null || root.shape() == Definiteness.POSITIVE;
  }

  /**
   * From now on, lengths of gradients and the root are of the Hessian as {@code restrict} leaves
   * it.
   */
  public void confine(UnaryOperator<double[]> restrict, double[] x, double[] z) {
    root = factor(restrict.apply(firm), x, z);
  }

  /**
   * A matrix without negative curvature: the Hessian, or else what {@code restrict} leaves of it,
   * or else a stand-in for that.
   */
  public double[] convexModel(UnaryOperator<double[]> restrict, double[] x, double[] z) {
    if (convex) return firm;
    double[] restricted = restrict.apply(firm);
    InverseRoot factored = factor(restricted, x, z);
    return factored.shape() == Definiteness.POSITIVE ? restricted : factored.standIn();
  }

  private InverseRoot factor(double[] matrix, double[] x, double[] z) {
    InverseRoot factored = InverseRoot.cholesky(matrix, p, 0);
    return form == Form.ANY && factored.shape() != Definiteness.POSITIVE
        ? InverseRoot.spectral(matrix, p, scale -> leastCurvature(scale, x, z))
        : factored;
  }

  private static double leastCurvature(double[] scale, double[] x, double[] z) {
    double slope = 0;
    double size = 1;
    for (int j = 0; j < x.length; j++) {
      slope = Math.max(slope, Math.abs(z[j]) / scale[j]);
      size = Math.max(size, Math.abs(x[j]) * scale[j]);
    }
    return slope / (LONGEST_LEAP * size);
  }

  @Override
  public double[] direction(double[] x, double[] z) {
    return balance.project(root().solve(z));
  }

  @Override
  public double[] diagonal() {
    return Triangles.diagonal(triangle, p);
  }

  @Override
  public double length(double[] move) {
    return Math.sqrt(Math.abs(Vectors.dot(move, Triangles.times(triangle, move))));
  }

  @Override
  public double dualLength(double[] gradient) {
    return Math.sqrt(root().leverage(gradient));
  }

  @Override
  public double[] errors() {
    return root().errors();
  }

  public InverseRoot root() {
    if (root == null) root = InverseRoot.cholesky(firm, p, 0);
    return root;
  }

  /** The columns' cross products, with each row weighted by its curvature. */
  public double[] columnProducts() {
    return columnProducts;
  }

  /** As {@link ClassBalance#project}. */
  public double[] balance(double[] x) {
    return balance.project(x);
  }

  /** Row k of a matrix M for which M'M is the Hessian's inverse among balanced estimates. */
  public double[] balancedRoot(int k) {
    return balance.project(root().row(k));
  }
}
