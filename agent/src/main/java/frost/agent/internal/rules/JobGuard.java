package frost.agent.internal.rules;

import frost.agent.internal.mask.MaskAgreement;
import frost.agent.internal.mask.MaskKey;
import frost.core.BadInputException;
import frost.proto.security.internal.Parties;
import frost.proto.v1.Configure;
import frost.proto.v1.Description;
import frost.proto.v1.Finish;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveGoal;
import frost.proto.v1.Start;
import frost.proto.v1.Thresholds;
import frost.proto.v1.Welcome;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Holds one job to a site's rules, and records it. Calls may write, so they come off the event
 * loop.
 */
public final class JobGuard {
  private final SiteRules rules;
  private final String name;
  private Parties parties = Parties.UNNAMED;
  private ReadOptions read = ReadOptions.getDefaultInstance();
  private volatile Approval approval = Approval.GIVEN;
  private Description own = Description.getDefaultInstance();
  private Configure current = Configure.getDefaultInstance();
  private List<String> firstSites = List.of();

  public JobGuard(SiteRules rules, String name) {
    this.rules = rules;
    this.name = name;
  }

  /** Why the site has not approved the job, if it has not. It then obeys no further order. */
  public Optional<String> onWelcome(Welcome welcome, Parties named) {
    parties = named;
    read = welcome.getRead();
    rules.audit().asked(parties.analyst(), welcome);
    approval = rules.approvals().judge(parties.analyst(), welcome);
    return approval.lacking();
  }

  /** Adds --min-sites to a table's thresholds. A cost of the site's own has no rows to count. */
  public Description onDescribed(Description description) {
    Description.Builder told = description.toBuilder();
    if (rules.leastSites() > 1 && description.getParametersCount() == 0)
      told.getThresholdsBuilder().setMinSites(rules.leastSites());
    own = told.build();
    return own;
  }

  /** Unlike the others, this call comes on the event loop, as the job ends. */
  public void onFinish(Finish order) {
    approval.dismissed(order.getSitesList());
  }

  /**
   * Refuses an epoch before anything is computed for it.
   *
   * @param encrypts whether the site has a key
   */
  public void admit(Configure epoch, boolean encrypts) {
    if (parties.analyst().isPresent() || rules.needsApproval()) checkOrder(epoch);
    for (String site : epoch.getSitesList()) {
      Optional<String> stranger = parties.stranger(site);
      if (stranger.isPresent())
        throw new BadInputException("This site takes no part in the job. " + stranger.get());
    }
    if (encrypts && rules.hidesTotals() && !epoch.getSitesDrawSalt())
      throw new BadInputException(
          "With --approved or --min-pooled, this site sends only under a key that the sites have"
              + " agreed on among themselves, and in this job the analyst would know the key."
              + " Install Frost 0.4.0 or later at the coordinator and at every site.");
    checkGate(epoch);
    approval.check(epoch, own);
    current = epoch;
  }

  private void checkGate(Configure epoch) {
    Thresholds needed = own.getThresholds();
    Thresholds gate = epoch.getSchema().getGate();
    if (gate.getMinPooled() < needed.getMinPooled()
        || gate.getMinRows() < needed.getMinRows()
        || gate.getMinSites() < needed.getMinSites())
      throw new BadInputException(
          "This site's rules need the sites to count their rows before they sum any value, and this"
              + " job would not. Install Frost 0.4.0 or later at the coordinator.");
    if (own.getSeparatedByCount() == 0 && epoch.getSchema().getSeparatedSitesList().contains(name))
      throw new BadInputException(
          "The coordinator would leave this site's rows out without cause.");
    if (epoch.getDeriveStep()) checkCounted(false);
  }

  /** Only a run on masked sums passes the gate. */
  private void checkCounted(boolean masked) {
    if (!masked && allowsOwnFigures() && own.hasThresholds())
      throw new BadInputException(
          "This site's --min-pooled needs masked sums, and this run has none. Use frost-auto on"
              + " exact sums.");
  }

  /** Whether a figure of this site alone, such as its curvature or its loss, may leave. */
  public boolean allowsOwnFigures() {
    return rules.leastSites() == 0;
  }

  /** Refuses an order that asks for such a figure. */
  public void checkOwnFigures() {
    if (!allowsOwnFigures()) throw refusal("the job asks for figures of this site alone");
  }

  public MaskAgreement agreement(Configure epoch, MaskKey key) {
    checkOrder(epoch);
    return new MaskAgreement(read, epoch, key, parties);
  }

  private void checkOrder(Configure epoch) {
    List<String> sites = epoch.getSitesList();
    // Names in order are all different, so no site can be counted twice.
    if (sites.size() != epoch.getAgents()
        || sites.indexOf(name) != epoch.getId()
        || IntStream.range(1, sites.size())
            .anyMatch(k -> sites.get(k - 1).compareTo(sites.get(k)) >= 0))
      throw new BadInputException("The coordinator's list of the job's sites is not in order.");
  }

  /**
   * Refuses an epoch that breaks a rule. Otherwise it tells what the site's operator should know,
   * as the rest of a sentence about the agent.
   *
   * @param masked whether all that the method sends is masked sums
   */
  public Optional<String> admit(Configure epoch, Start start, boolean masked) {
    rules.audit().planned(epoch, start, masked && epoch.getAgents() > 1);
    if (!allowsOwnFigures()) check(epoch, start, masked);
    checkCounted(masked);
    approval.check(epoch, start, masked);
    if (!masked || epoch.getAgents() == 1)
      return Optional.of("is in a job without masks, so others can learn its own sums");
    return epoch.getAgents() == 2
        ? Optional.of("has only one partner, which can work out its sums from the totals")
        : Optional.empty();
  }

  /** Refuses an order that breaks a rule, and otherwise returns as much of it as the site heeds. */
  public Solve admit(Solve order) {
    SolveGoal goal = order.getGoal();
    rules.audit().solving(goal);
    approval.check(current, order);
    // The coordinator's memory of an estimate is no part of any job file.
    if (allowsOwnFigures())
      return rules.needsApproval() ? order.toBuilder().clearLatest().build() : order;
    if (goal.hasFollow())
      throw refusal("with --follow, two periods' totals may differ by this site's change alone");
    if (goal.getStartCount() > 0
        || goal.getConstraints().getBoundsList().stream()
            .anyMatch(bound -> bound.getLower() > 0 || bound.getUpper() < 0))
      throw refusal(
          "at an estimate that the job chooses, one row can outweigh all others. Leave --start out,"
              + " and any --bounds that exclude zero");
    return order.toBuilder().clearLatest().build();
  }

  private void check(Configure epoch, Start start, boolean masked) {
    if (!masked)
      throw refusal(
          "this run of "
              + start.getAlgorithm()
              + " has no masks. Use frost-auto on exact sums, with no older agent");
    if (firstSites.isEmpty()) firstSites = epoch.getSitesList();
    if (epoch.getSitesChange() || !firstSites.equals(epoch.getSitesList()))
      throw refusal(
          "in this job a site leaves or joins, and the totals before and after would reveal its"
              + " term. Run the job with the same sites throughout");
    // The analyst may hear only this refusal, so it asks for enough to satisfy every site.
    int least = Math.max(rules.leastSites(), epoch.getSchema().getGate().getMinSites());
    if (epoch.getAgents() < rules.leastSites())
      throw refusal(
          "the job has only " + epoch.getAgents() + ". Run it with " + least + " or more");
  }

  private BadInputException refusal(String why) {
    return new BadInputException(
        "This site takes part only in masked sums over at least "
            + rules.leastSites()
            + " sites (--min-sites), and "
            + why
            + ".");
  }
}
