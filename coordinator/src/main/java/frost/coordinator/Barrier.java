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

/** Sends an order on each of an epoch's lines, and gathers one answer from each. */
final class Barrier {
  private final List<AgentLine> lines;
  private final Map<AgentLine, FromAgent> answers = new HashMap<>();
  private BodyCase awaited = BodyCase.BODY_NOT_SET;

  /** In ID order. */
  Barrier(List<AgentLine> lines) {
    this.lines = lines;
  }

  /** The order is a function of the agent's ID. */
  void ask(BodyCase answer, IntFunction<ToAgent.Builder> order) {
    awaited = answer;
    answers.clear();
    for (int id = 0; id < lines.size(); id++) lines.get(id).send(order.apply(id));
  }

  /** Whether this was the last answer missing. */
  boolean completes(AgentLine line, FromAgent message) {
    if (message.getBodyCase() != awaited) return false;
    answers.put(line, message);
    if (answers.size() < lines.size()) return false;
    awaited = BodyCase.BODY_NOT_SET;
    return true;
  }

  /** Gives this answer for each line that has given none. */
  void completeWith(FromAgent standIn) {
    for (AgentLine line : lines) answers.putIfAbsent(line, standIn);
    awaited = BodyCase.BODY_NOT_SET;
  }

  /** In ID order. */
  <T> List<T> answers(Function<FromAgent, T> body) {
    return lines.stream().map(line -> body.apply(requireNonNull(answers.get(line)))).toList();
  }

  boolean awaits(AgentLine line) {
    return awaited != BodyCase.BODY_NOT_SET && !answers.containsKey(line);
  }
}
