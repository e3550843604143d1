package frost.agent.net;

import frost.agent.site.Site;
import frost.data.ReadKeys;
import frost.data.Text;
import frost.proto.v1.Welcome;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The jobs of an agent that stays. It opens a site for each, closes it afterwards, and logs both.
 */
final class JobSeries {
  private static final Logger LOG = LoggerFactory.getLogger(JobSeries.class);

  private final Supplier<? extends Site> sites;
  private final AtomicReference<@Nullable Site> open = new AtomicReference<>();
  private long jobs;
  private boolean inJob;

  JobSeries(Supplier<? extends Site> sites) {
    this.sites = sites;
  }

  /** Called on the worker. */
  Site openSite() {
    Site site = sites.get();
    close(open.getAndSet(site));
    return site;
  }

  /** The log shows a site's operator what each job asked of the data. */
  void onWelcome(Welcome welcome) {
    if (inJob) return;
    inJob = true;
    StringBuilder flags = new StringBuilder();
    ReadKeys.given(welcome.getRead())
        .forEach(
            (key, values) ->
                values.forEach(
                    one -> flags.append(" --" + key + " '" + Text.printable(one, 500) + "'")));
    LOG.info("Job {} begins:{}", ++jobs, flags);
  }

  /** Returns what remains to be done off the event loop. */
  Runnable onEnded(AgentExit how) {
    if (inJob) LOG.info("Job {} has ended with code {}: {}", jobs, how.code(), how.message());
    else LOG.warn("The coordinator turned this agent away: {}", how.message());
    inJob = false;
    return this::closeSite;
  }

  void closeSite() {
    close(open.getAndSet(null));
  }

  private static void close(@Nullable Site site) {
    if (!(site instanceof AutoCloseable closeable)) return;
    try {
      closeable.close();
    } catch (Exception e) {
      LOG.warn("The last job's site did not close: {}", e.toString());
    }
  }
}
