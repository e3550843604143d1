package frost.core;

import static java.util.Objects.requireNonNull;

/** The user's file, flag or setting is wrong. The message names the cause and the remedy. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final String shareable;

  /** For a message that quotes no private value. */
  public BadInputException(String message) {
    this(message, message);
  }

  /** For a message that quotes private data; only {@code shareable} may leave the site. */
  public BadInputException(String message, String shareable) {
    super(message);
    this.shareable = shareable;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }

  /** The message without any value from the data. */
  public String shareable() {
    return shareable;
  }
}
