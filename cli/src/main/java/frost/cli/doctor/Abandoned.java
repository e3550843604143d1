package frost.cli.doctor;

/** An examination could not be carried through, for the reason in the message. */
final class Abandoned extends Exception {
  private static final long serialVersionUID = 1;

  Abandoned(String why) {
    super(why);
  }
}
