package frost.coordinator;

import frost.core.algorithm.Algorithm;
import frost.core.convergence.Plan;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A job's settings by their flags' names, for summaries and checkpoints. */
final class JobDescription {
  private JobDescription() {}

  /** The settings that a resumed run must share with the run that it resumes. */
  static Map<String, String> identity(Job job) {
    Map<String, String> identity = new TreeMap<>();
    Map<String, Object> all = configuration(job);
    for (String key : List.of("agents", "l2", "huber-delta", "algorithm", "open", "l1", "bounds")) {
      if (all.containsKey(key)) identity.put(key, String.valueOf(all.get(key)));
    }
    if (job.cost.getSerializedSize() > 0) identity.put("cost", job.cost.toString());

    return identity;
  }

  static Map<String, String> plan(Job job) {
    Map<String, String> plan = new LinkedHashMap<>();
    configuration(job).forEach((key, value) -> plan.put(key, value.toString()));
    // Even equal weights choose the older solver, once they are given.
    if (!job.weightsGiven) plan.remove("weights");
    if (job.start != null) plan.put("start", job.start.content());
    if (job.follows())
      plan.put("follow", BigDecimal.valueOf(job.follow.getPeriodMicros(), 6).toPlainString() + "s");
    if (job.follow.getPeriods() > 0) plan.put("periods", Long.toString(job.follow.getPeriods()));
    return plan;
  }

  static Map<String, Object> configuration(Job job) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("agents", job.agents);
    all.putAll(job.given);
    all.put("l2", job.l2);
    all.put("huber-delta", job.huberDelta);
    all.put("topology", job.topology().label());

    Algorithm chosen = job.algorithm(false);
    all.put("algorithm", chosen.name());
    all.put("step", job.steps == null ? "auto" : job.steps.toString());
    all.put("momentum", job.momentum(chosen));
    all.put("constant-step", job.constantStep);
    all.put("weights", job.weights);
    all.put(
        "warm-up",
        job.warmUp == null
            ? "auto"
            : job.warmUp == Plan.UNTIL_SETTLED ? "until-settled" : job.warmUp);
    all.put("curvature", job.curvature);
    all.put("mixing", job.mixing);
    all.put("tolerance", job.tolerance);
    if (job.follows()) all.put("period-passes", job.follow.getPasses());
    else all.put("max-rounds", job.maxRounds(chosen));
    all.put("seed", job.seed);
    all.put("tick-rounds", job.tickRounds == 0 ? "auto" : job.tickRounds);
    all.put("tick-interval", Job.seconds(job.tickInterval));

    all.put(
        "transport",
        job.transport == null && job.relay.isEmpty()
            ? "auto"
            : job.transport().name().toLowerCase(Locale.ROOT));

    all.put("udp-port", job.udpPort);
    all.put("patience", Job.seconds(job.patience));
    all.put("timeout", Job.seconds(job.timeout));
    all.put("compute-timeout", Job.seconds(job.computeTimeout));
    all.put("on-agent-loss", job.continueOnLoss ? "continue" : "fail");
    return all;
  }
}
