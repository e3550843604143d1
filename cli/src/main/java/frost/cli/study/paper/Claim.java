package frost.cli.study.paper;

/**
 * A statement, whether the measurements bear it out, and those measurements in words.
 *
 * @deprecated Only programs written against release 0.1.0 use it.
 */
@Deprecated
public record Claim(String source, String statement, boolean holds, String evidence) {
  public String verdict() {
    return holds ? "holds" : "FAILS";
  }
}
