package frost.simulator;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.core.objective.Objective;
import frost.proto.v1.Transport;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One agent listens through a line on which a round may take longer than the job's patience. */
class SlowLinkTest {
  private static final int SLOW = 1;

  private record Bowl(int dimension, double centre) implements Objective {
    @Override
    public void gradient(double[] x, double[] out) {
      for (int j = 0; j < dimension; j++) out[j] = x[j] - centre;
    }

    @Override
    public OptionalDouble value(double[] x) {
      double sum = 0;
      for (double entry : x) sum += (entry - centre) * (entry - centre) / 2;
      return OptionalDouble.of(sum);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "RELAY, complete, 3, 80, 128",
    "RELAY, exponential, 7, 60, 256",
    "BROADCAST, complete, 3, 80, 128",
    "UNICAST, complete, 3, 80, 64",
    "MULTICAST, exponential, 7, 60, 256",
    "BROADCAST, complete, 8, 10, 256",
  })
  void theLineCarriesLittleTwiceAndIsSeldomIdle(
      Transport transport, String topology, int agents, int dimension, int kilobits) {
    Job job = new Job(agents).topology(topology).timeout(ofSeconds(3)).patience(ofSeconds(3));
    if (transport == Transport.RELAY) job.relay("relay:7449");
    else job.transport(transport);
    Result fast = run(job, dimension, new Faults());
    Result slow = run(job, dimension, new Faults().slowLink(SLOW, kilobits));

    assertThat(slow.outcome()).as(slow.message()).isEqualTo(Outcome.CONVERGED);
    assertThat(slow.last().epoch()).isEqualTo(1);
    assertThat(slow.fit().estimate()).isEqualTo(fast.fit().estimate());
    double needed = (double) counters(fast).get("bytes_received");
    assertThat(counters(slow).get("bytes_received").doubleValue()).isLessThan(1.6 * needed);
    assertThat(slow.last().seconds()).isLessThan(2 * 8 * needed / (1e3 * kilobits));
    if (transport == Transport.RELAY) assertThat(counters(slow).get("requests_sent")).isZero();
  }

  private static Map<String, Long> counters(Result result) {
    return result.last().agents().get(SLOW).counters();
  }

  private static Result run(Job job, int dimension, Faults faults) {
    Map<String, Site> sites = new TreeMap<>();
    for (int k = 0; k < job.agents(); k++)
      sites.put("s" + k, new CustomSite(new Bowl(dimension, k + 1)));
    return new Simulation(job, sites).faults(faults).run();
  }
}
