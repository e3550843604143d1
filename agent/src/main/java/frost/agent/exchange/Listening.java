package frost.agent.exchange;

import frost.proto.v1.Survey;
import frost.proto.v1.SurveyResult;
import java.util.Optional;

/** One survey: listens for beacons, then says which senders came through. */
final class Listening {
  /** The beacons that each sender has time for when reliability is judged. */
  private static final int BEACONS = 40;

  private final Survey survey;
  private final Hearing hearing;
  private final int agents;
  private final long end;

  Listening(
      Survey survey, Hearing hearing, int agents, long intervalNanos, long timeoutNanos, long now) {
    this.survey = survey;
    this.hearing = hearing;
    this.agents = agents;
    boolean judging = survey.getLeastShare() > 0;
    if (judging) hearing.resetCounts();
    end = now + (judging ? BEACONS * intervalNanos : timeoutNanos);
  }

  Optional<SurveyResult> result(long now) {
    if (now < end) {
      if (survey.getLeastShare() > 0) return Optional.empty();
      for (int sender : survey.getSendersList()) {
        if (hearing.beaconsFrom(sender) == 0) return Optional.empty();
      }
    }
    SurveyResult.Builder result = SurveyResult.newBuilder();
    for (int sender : survey.getSendersList()) {
      if (hearing.beaconsFrom(sender) >= Math.max(1, survey.getLeastShare() * BEACONS))
        result.addSenders(sender);
    }
    for (int sender = 0; sender < agents; sender++) {
      if (hearing.beaconsFrom(sender) > 0) result.addAudible(sender);
    }
    return Optional.of(result.build());
  }
}
