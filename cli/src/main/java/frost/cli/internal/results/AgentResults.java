package frost.cli.internal.results;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.agent.internal.task.Answer;
import frost.cli.internal.wording.Figures;
import frost.cli.log.Log;
import frost.cli.model.CoefficientTable;
import frost.coordinator.report.Outcome;
import frost.model.file.ModelJson;
import frost.model.file.Penalty;
import frost.model.report.CoefficientsCsv;
import frost.proto.v1.ReadOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prints an agent's answer, and keeps it in the agent's own folder if it has one. */
public final class AgentResults implements Consumer<Answer> {
  private final String name;
  private final @Nullable Path folder;
  private volatile boolean unwritten;

  public AgentResults(String name, @Nullable Path folder) {
    this.name = name;
    this.folder = folder;
  }

  /** A full disk here must not fail the job for all the others, so it does not throw. */
  @Override
  public void accept(Answer answer) {
    ObjectNode model = model(answer);
    System.out.print(
        Log.inert(
            "The answer at "
                + name
                + " ("
                + answer.outcome()
                + "):\n"
                + CoefficientTable.render(model, Figures.digitsFor(answer.tolerance()))));
    System.out.flush();
    if (folder == null) return;
    ObjectNode summary =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", 1)
            .put("outcome", answer.outcome())
            .put("agent", name)
            .put("agents", answer.epoch().getAgents());
    try {
      new Replacement(folder)
          .put(
              Map.of(
                  "model.json", utf8(model.toPrettyString() + "\n"),
                  "coefficients.csv", utf8(CoefficientsCsv.of(model)),
                  "summary.json", utf8(summary.toPrettyString() + "\n")));
    } catch (IOException e) {
      unwritten = true;
      Log.error("Cannot write the answer in " + folder + " (" + e + "). Free some space there.");
    }
  }

  /** Whether the folder lacks an answer, so that its files may be those of an earlier job. */
  public boolean isUnwritten() {
    return unwritten;
  }

  /** The agent knows where the job's bounds lie, but not the words in which they were given. */
  private static ObjectNode model(Answer answer) {
    return ModelJson.toJson(
        answer.epoch().getSchema(),
        answer
            .site()
            .rows()
            .map(rows -> rows.table().options())
            .orElse(ReadOptions.getDefaultInstance()),
        answer.estimate(),
        answer.outcome().equals(Outcome.CONVERGED.label()),
        new Penalty(
            answer.epoch().getL2(),
            answer.constraints().getL1(),
            answer.constraints().getBoundsCount() > 0 ? "those of the job" : ""),
        null);
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
