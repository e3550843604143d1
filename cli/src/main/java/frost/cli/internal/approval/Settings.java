package frost.cli.internal.approval;

import java.util.List;
import java.util.Set;

/**
 * Which of a job file's keys an approval covers. A setting counts as part of the job unless it is
 * {@link #FREE}, so a new one is safe before anybody has thought about it.
 */
final class Settings {
  /** The covered keys beside those of {@code ReadOptions}, in the order of a pending file. */
  static final List<String> SOLVING =
      List.of(
          "l2",
          "l1",
          "bounds",
          "huber-delta",
          "tolerance",
          "curvature",
          "mixing",
          "algorithm",
          "step",
          "momentum",
          "constant-step",
          "warm-up",
          "weights",
          "follow",
          "periods",
          "period-passes",
          "open",
          "on-agent-loss",
          "start");

  /** These hold only where the file gives them. */
  static final Set<String> LINEUP = Set.of("agents", "sites");

  /** The keys that cannot change what a site computes. An approved file's are passed over. */
  static final Set<String> FREE =
      Set.of(
          // The graph and the transport. A seed draws graphs, and steps within an approved range.
          "topology",
          "seed",
          "transport",
          "relay",
          "udp-port",
          "interface",
          "listen",
          "key",
          "members",
          "insecure",
          // Timing. A coordinator can end a run whenever it likes, so --max-rounds is no more.
          "tick-rounds",
          "tick-interval",
          "patience",
          "timeout",
          "compute-timeout",
          "max-rounds",
          "fresh",
          // Output.
          "out",
          "dashboard",
          "log-format",
          // What a rehearsal gives its agents. A real site decides all that for itself.
          "data",
          "split",
          "test",
          "objective",
          "objective-command",
          "objective-timeout",
          "methods",
          "min-sites",
          "min-rows",
          "min-pooled",
          "columns",
          "terms",
          "approved");

  private Settings() {}
}
