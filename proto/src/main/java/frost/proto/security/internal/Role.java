package frost.proto.security.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a party may do: hold data, coordinate jobs, or pass datagrams on. */
public enum Role {
  SITE,
  ANALYST,
  RELAY;

  public static Optional<Role> named(String word) {
    return Arrays.stream(values()).filter(role -> role.name().equalsIgnoreCase(word)).findFirst();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
