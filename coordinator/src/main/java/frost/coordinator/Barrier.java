package frost.coordinator;

import frost.proto.v1.FromAgent;
import frost.proto.v1.FromAgent.BodyCase;
import frost.proto.v1.ToAgent;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;

/** Sends an order to each of an epoch's agents, and goes on once each has answered. */
final class Barrier {
  private final List<Member> members;
  private final SortedMap<Integer, FromAgent> answers = new TreeMap<>();
  private BodyCase awaited = BodyCase.BODY_NOT_SET;
  private LongConsumer onComplete = now -> {};

  Barrier(List<Member> members) {
    this.members = members;
  }

  /** The order is a function of the agent's ID. {@code then} takes the answers, and the time. */
  <T> void ask(
      IntFunction<ToAgent.Builder> order,
      BodyCase answer,
      Function<FromAgent, T> body,
      ObjLongConsumer<List<T>> then) {
    awaited = answer;
    answers.clear();
    onComplete = now -> then.accept(answers.values().stream().map(body).toList(), now);
    tell(order);
  }

  /** For an order that takes no answer. */
  void tell(IntFunction<ToAgent.Builder> order) {
    for (int id = 0; id < members.size(); id++) members.get(id).line.send(order.apply(id));
  }

  void onAnswer(int id, FromAgent message, long now) {
    if (message.getBodyCase() != awaited) return;
    answers.put(id, message);
    if (answers.size() < members.size()) return;
    awaited = BodyCase.BODY_NOT_SET;
    onComplete.accept(now);
  }

  /** The IDs of those that have yet to answer. */
  List<Integer> awaited() {
    return IntStream.range(0, members.size())
        .filter(id -> awaited != BodyCase.BODY_NOT_SET && !answers.containsKey(id))
        .boxed()
        .toList();
  }
}
