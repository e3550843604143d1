package frost.data.encoding;

/**
 * What a column beside the features and the label tells of each row. A new constant changes the
 * form of saved tables.
 */
public enum Role {
  /** The sample weight. */
  WEIGHT,
  /** What is added to the linear score. */
  OFFSET,
  /** The number of trials, of which the label is the share that succeeded. */
  TRIALS,
  /** When the event happened, or the observation ended. */
  TIME,
  /** A number that the rows of a cluster share. */
  CLUSTER,
  /** A number that the rows of a stratum share. */
  STRATUM,
  /** The value that decides which agent gets the row. */
  SPLIT,
  /** The row is at risk only after this time, which is before its {@link #TIME}. */
  START
}
