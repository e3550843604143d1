package frost.data;

/** What bounds the steps of a study. */
public final class StudyLimits {
  /** More groups make no table or picture that can be read. */
  public static final int GROUPS = 100;

  /** The counts in one sum, which then makes a frame of 13 MB. */
  public static final int COUNTS = 800_000;

  private StudyLimits() {}
}
