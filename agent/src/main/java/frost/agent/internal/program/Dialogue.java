package frost.agent.internal.program;

import frost.core.BadInputException;

/** The rules that every line from a program must keep. */
record Dialogue(Peer program) {
  /** The next line, unless it is a refusal; it may hold up to this many numbers. */
  Message next(String wanted, long numbers) {
    Message message = Message.parse(program.read(wanted, Message.mostBytes(numbers)));
    if (message.word().equals("error")) throw program.fail("says: " + message.rest());
    return message;
  }

  /** Sends a request, and returns the numbers of the answer, which begins with the same word. */
  double[] ask(String word, double[] arguments, int count) {
    return program.inTime(
        () -> {
          program.write(Message.format(word, arguments));
          String wanted = "its answer to '" + word + "'";
          Message answer = next(wanted, count);
          if (!answer.word().equals(word)) throw stray(answer, wanted);
          return numbers(answer, count);
        });
  }

  double[] numbers(Message message, int count) {
    double[] numbers;
    try {
      numbers = message.numbers();
    } catch (NumberFormatException e) {
      throw program.fail(
          "gave "
              + Program.quote(String.valueOf(e.getMessage()))
              + " after '"
              + message.word()
              + "', which is no number. Write numbers like -1.5e-3, with spaces between them.");
    }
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
