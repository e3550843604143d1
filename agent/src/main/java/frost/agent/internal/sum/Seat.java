package frost.agent.internal.sum;

import frost.agent.internal.mask.Masks;
import frost.agent.site.Site;
import frost.core.objective.Objective;
import frost.proto.v1.Configure;
import frost.proto.v1.Solve;

/**
 * An agent's place under one order to solve.
 *
 * @param sums how many the job's rounds still allow
 * @param mayReturn whether an agent of this job can be started again
 */
public record Seat(
    Configure epoch,
    Solve order,
    Site site,
    Objective objective,
    long sums,
    boolean mayReturn,
    Masks masks) {}
