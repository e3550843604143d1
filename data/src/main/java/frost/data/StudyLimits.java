package frost.data;

/** What bounds the steps of a study. */
public final class StudyLimits {
  /** More groups make no table or picture that can be read. */
  public static final int GROUPS = 100;

  /** The groups of a log-rank test times its strata, each of which takes a count in a sum. */
  public static final int STRATA_CELLS = 100_000;

  /** The counts in one sum, which then makes a frame of 13 MB. */
  public static final int COUNTS = 800_000;

  /** The category of the values that no site names. */
  public static final String UNNAMED = "(not shown)";

  /** The refusal of figures that an agent of 0.3.0 has rounded or smoothed. */
  public static final String CHANGED_FIGURES =
      "A site runs Frost 0.3.0 with --min-rows or another limit, which would change figures of this"
          + " job. Install the coordinator's release there.";

  private StudyLimits() {}
}
