package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.proto.v1.FromAgent;
import frost.proto.v1.FromAgent.BodyCase;
import frost.proto.v1.ToAgent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Sends every member an order, and gathers one answer from each. */
final class Barrier {
  private final List<Member> members;
  private final CoordinatorEffects effects;
  private final Map<String, FromAgent> answers = new HashMap<>();
  private BodyCase awaited = BodyCase.BODY_NOT_SET;

  Barrier(List<Member> members, CoordinatorEffects effects) {
    this.members = members;
    this.effects = effects;
  }

  /** The order is a function of the agent's ID. */
  void ask(BodyCase answer, IntFunction<ToAgent.Builder> order) {
    awaited = answer;
    answers.clear();
    for (int id = 0; id < members.size(); id++)
      effects.send(members.get(id).connection, order.apply(id).build());
  }

  /** Whether this was the last answer missing. */
  boolean completes(Member member, FromAgent message) {
    if (message.getBodyCase() != awaited) return false;
    answers.put(member.name, message);
    if (answers.size() < members.size()) return false;
    awaited = BodyCase.BODY_NOT_SET;
    return true;
  }

  /** In ID order. */
  <T> List<T> answers(Function<FromAgent, T> body) {
    return members.stream()
        .map(member -> body.apply(requireNonNull(answers.get(member.name))))
        .toList();
  }

  boolean awaits(Member member) {
    return awaited != BodyCase.BODY_NOT_SET && !answers.containsKey(member.name);
  }
}
