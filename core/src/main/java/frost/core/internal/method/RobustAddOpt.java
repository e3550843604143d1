package frost.core.internal.method;

import frost.core.Vectors;
import frost.core.algorithm.Local;
import frost.core.algorithm.Method;
import frost.core.algorithm.OutDegree;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * ADD-OPT that survives loss. It broadcasts the running total of all that ADD-OPT would have sent.
 * A listener takes the difference from the last total that it heard from that sender, so a lost
 * frame is only late.
 */
public final class RobustAddOpt implements Method {
  private final int id;
  private final AddOpt plain;
  private final double[] total;
  private final Map<Integer, double[]> lastHeard = new HashMap<>();
  private final double[] news;

  public RobustAddOpt(Local local, OutDegree outDegree) {
    id = local.id();
    plain = new AddOpt(local, outDegree);
    total = plain.frame().clone();
    news = new double[total.length];
  }

  @Override
  public double[] frame() {
    return total;
  }

  @Override
  public void hear(int sender, double[] frame) {
    if (sender == id) {
      // An agent that has long heard nothing has a v too small to show in its total.
      Vectors.addScaled(news, 1, plain.frame());
      return;
    }
    double[] last = lastHeard.computeIfAbsent(sender, first -> new double[total.length]);
    for (int j = 0; j < last.length; j++) {
      news[j] += frame[j] - last[j];
      last[j] = frame[j];
    }
  }

  @Override
  public void absorb(double[] mixed) {
    plain.absorb(news);
    Arrays.fill(news, 0);
    Vectors.addScaled(total, 1, plain.frame());
  }

  @Override
  public double[] estimate() {
    return plain.estimate();
  }
}
