package frost.agent.internal.rules;

import frost.core.BadInputException;

/**
 * What a site's operator demands of every job, beside the limits on reading its data.
 *
 * @param leastSites 0 allows runs without masks too
 */
public record SiteRules(int leastSites, Audit audit) {
  public static final SiteRules NONE = new SiteRules(0, Audit.NONE);

  public SiteRules {
    if (leastSites < 0)
      throw new BadInputException("--min-sites is " + leastSites + ". Make it 0 or more.");
  }
}
