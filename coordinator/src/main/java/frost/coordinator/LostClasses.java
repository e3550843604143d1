package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.core.Model;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether the agents that remain still hold the classes that the model must tell apart. */
final class LostClasses {
  private LostClasses() {}

  static boolean any(@Nullable Model model, List<Member> all) {
    if (model == null || !model.classifies()) return false;
    Set<String> positive = new HashSet<>();
    for (Member member : all)
      requireNonNull(member.description)
          .getPositiveList()
          .forEach(value -> positive.add(value.getKey()));
    Function<Stream<Member>, Long> kinds =
        members ->
            members
                .flatMap(member -> requireNonNull(member.description).getClassesList().stream())
                .map(
                    label ->
                        positive.isEmpty()
                            ? label.getKey()
                            : Boolean.toString(positive.contains(label.getKey())))
                .distinct()
                .count();
    return kinds.apply(all.stream().filter(member -> !member.dropped)) < kinds.apply(all.stream());
  }
}
