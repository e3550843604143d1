package frost.model.family;

import frost.core.BadInputException;
import java.util.ArrayList;
import java.util.List;

/** The families that --model can name. */
public final class Families {
  private static final List<Family> ALL =
      List.of(
          new Logistic(), new Linear(), new Multinomial(), new Poisson(), new Huber(), new Cox());

  private Families() {}

  /** The first is the default. */
  public static List<String> names() {
    return ALL.stream().map(Family::name).toList();
  }

  /** By the name that users write, in any letter case. An empty name means the default. */
  public static Family named(String name) {
    for (Family family : ALL) {
      if (name.isEmpty() || family.name().equalsIgnoreCase(name)) return family;
    }
    List<String> names = new ArrayList<>(names());
    String last = names.remove(names.size() - 1);
    throw new BadInputException(
        "There is no model '"
            + name
            + "'. Choose "
            + String.join(", ", names)
            + " or "
            + last
            + ".");
  }
}
