package frost.agent.internal.rules;

import frost.core.BadInputException;

/**
 * What a site's operator demands of every job, beside the limits on reading its data.
 *
 * @param leastSites 0 allows runs without masks too
 * @param hidesTotals whether the site refuses a key for its datagrams that the analyst knows
 */
public record SiteRules(int leastSites, Approvals approvals, boolean hidesTotals, Audit audit) {
  public static final SiteRules NONE = new SiteRules(0, Approvals.ANY, false, Audit.NONE);

  public SiteRules {
    if (leastSites < 0)
      throw new BadInputException("--min-sites is " + leastSites + ". Make it 0 or more.");
  }

  public SiteRules withLeastSites(int sites) {
    return new SiteRules(sites, approvals, hidesTotals, audit);
  }

  public SiteRules withAudit(Audit record) {
    return new SiteRules(leastSites, approvals, hidesTotals, record);
  }

  public boolean needsApproval() {
    return approvals != Approvals.ANY;
  }
}
