package frost.agent.internal.program;

import frost.core.BadInputException;
import frost.core.internal.cost.Triangles;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The rules that every line from a program must keep. */
final class Dialogue {
  private record News(String word, String line) {}

  private final Peer program;

  /** A line that waits to go out with the next request. */
  private @Nullable News held;

  Dialogue(Peer program) {
    this.program = program;
  }

  Peer program() {
    return program;
  }

  /** The next line, unless it is a refusal; it may hold up to this many numbers. */
  Message next(String wanted, long numbers) {
    Message message = Message.parse(program.read(wanted, Message.mostBytes(numbers)));
    if (message.word().equals("error")) throw program.fail("says: " + message.rest());
    return message;
  }

  /** Sends a request, and returns the numbers of the answer, which begins with the same word. */
  double[] ask(String word, double[] arguments, int count) {
    return numbers(exchange(word, arguments, count), count);
  }

  /** The same for news, which may go out with the next request, and so spare a round trip. */
  void tell(String word, double[] news, boolean canWait) {
    if (canWait && held == null) held = new News(word, Message.format(word, news));
    else ask(word, news, 0);
  }

  /** Asks for a matrix's lower triangle at x, as the row, column and value of some entries. */
  void askForEntries(String word, double[] x, double[] triangle) {
    double[] numbers = numbers(exchange(word, x, 3L * triangle.length));
    Arrays.fill(triangle, 0);
    for (int at = 0; at < numbers.length; at += 3) {
      int row = (int) numbers[at];
      int column = at + 2 < numbers.length ? (int) numbers[at + 1] : -1;
      if (column < 0
          || column > row
          || row >= x.length
          || row != numbers[at]
          || column != numbers[at + 1])
        throw program.fail(
            "gave a faulty entry after '"
                + word
                + "'. Give a row, a column and a value for each, counted from 0, with no column"
                + " above its row.");
      triangle[Triangles.at(row, column)] += numbers[at + 2];
    }
  }

  private Message exchange(String word, double[] arguments, long count) {
    News news = held;
    held = null;
    return program.inTime(
        () -> {
          if (news != null) program.write(news.line());
          program.write(Message.format(word, arguments));
          if (news != null) numbers(answer(news.word(), 0), 0);
          return answer(word, count);
        });
  }

  private Message answer(String word, long count) {
    String wanted = "its answer to '" + word + "'";
    Message answer = next(wanted, count);
    if (!answer.word().equals(word)) throw stray(answer, wanted);
    return answer;
  }

  private double[] numbers(Message message) {
    try {
      return message.numbers();
    } catch (NumberFormatException e) {
      throw program.fail(
          "gave "
              + Program.quote(String.valueOf(e.getMessage()))
              + " after '"
              + message.word()
              + "', which is no number. Write numbers like -1.5e-3, with spaces between them.");
    }
  }

  double[] numbers(Message message, int count) {
    double[] numbers = numbers(message);
    if (numbers.length != count)
      throw program.fail(
          "gave "
              + numbers.length
              + " numbers after '"
              + message.word()
              + "'. Give "
              + count
              + ".");
    return numbers;
  }

  BadInputException stray(Message message, String wanted) {
    return program.stray((message.word() + " " + message.rest()).strip(), wanted);
  }
}
