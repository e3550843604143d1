package frost.agent.internal.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.objective.Objective;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.FileReader;
import java.io.FileWriter;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The process that started this one, and computes the costs and methods of all agents. It is the
 * Python package of the same release, so the lines that only these two use may change.
 *
 * <p>It begins with a line {@code agent NAME} for each agent, a line {@code method WEIGHTS TRAITS
 * NAME} for each method, and {@code ready}. From then on it speaks the protocol of programs, where
 * each request begins with the agent's place in that list, and {@code introduce OFFERS} starts a
 * program. No wait is timed, since the caller may be in a debugger, and ends this process itself.
 */
public final class Caller {
  private final BufferedReader answers;
  private final Writer requests;
  private final SortedMap<String, ProgramObjective> costs = new TreeMap<>();
  private final IdentityHashMap<Objective, Integer> places = new IdentityHashMap<>();
  private final List<Algorithm> methods = new ArrayList<>();

  /** Who awaits each reply that the caller holds back until it reads an empty line. */
  private final List<Consumer<String>> awaited = new ArrayList<>();

  private @Nullable BadInputException fault;

  Caller(Reader answers, Writer requests) {
    this.answers = new BufferedReader(answers);
    this.requests = new BufferedWriter(requests);
    for (Message line = Message.parse(read());
        !line.word().equals("ready");
        line = Message.parse(read())) {
      switch (line.word()) {
        case "agent" -> admit(line.rest(), places.size());
        case "method" -> methods.add(CallersMethod.outlined(this, methods.size(), line.rest()));
        default ->
            throw new BadInputException(
                "The caller began with "
                    + Program.quote(line.word())
                    + ". Use the Python package of this release.");
      }
    }
  }

  /** On two pipes, which stay open until this process ends. */
  public static Caller on(Path answers, Path requests) {
    try {
      return new Caller(
          new FileReader(answers.toFile(), UTF_8), new FileWriter(requests.toFile(), UTF_8));
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot open the pipe " + e.getMessage() + ". --caller is for the Python package alone.");
    }
  }

  private void admit(String name, int place) {
    // No file holds its data.
    ProgramObjective cost = new ProgramObjective(() -> new Line(name, place), Path.of(""));
    costs.put(name, cost);
    places.put(cost, place);
  }

  /** By the agents' names. */
  public SortedMap<String, ProgramObjective> costs() {
    return Collections.unmodifiableSortedMap(costs);
  }

  public List<Algorithm> methods() {
    return List.copyOf(methods);
  }

  /** Null unless it is one of the caller's costs. */
  @Nullable Integer placeOf(Objective cost) {
    return places.get(cost);
  }

  synchronized void write(String line) {
    try {
      requests.append(line).append('\n');
    } catch (IOException e) {
      throw gone();
    }
  }

  /** Puts off the reply, so that one exchange serves a round of all agents. */
  synchronized void askLater(String line, Consumer<String> onReply) {
    write(line);
    awaited.add(onReply);
  }

  /** Fetches the replies that were put off. */
  synchronized void settle() {
    if (awaited.isEmpty()) return;
    write("");
    for (Consumer<String> onReply : awaited) onReply.accept(read());
    awaited.clear();
  }

  private void flush() {
    try {
      requests.flush();
    } catch (IOException e) {
      throw gone();
    }
  }

  private String read() {
    if (fault != null) throw fault;
    flush();
    try {
      String line = answers.readLine();
      if (line == null) throw gone();
      return line;
    } catch (IOException e) {
      throw gone();
    }
  }

  private static BadInputException gone() {
    return new BadInputException("The process that computes the costs has stopped answering.");
  }

  /** One agent's share of the pipes. */
  private final class Line implements Peer {
    private final String name;
    private final int place;
    private boolean begun;

    Line(String name, int place) {
      this.name = name;
      this.place = place;
    }

    @Override
    public <T> T inTime(Supplier<T> conversation) {
      synchronized (Caller.this) {
        settle();
        if (!begun) write("introduce " + String.join(" ", Introduction.OPTIONAL_REQUESTS));
        begun = true;
        return conversation.get();
      }
    }

    @Override
    public void write(String line) {
      Caller.this.write(place + " " + line);
    }

    @Override
    public String read(String wanted, long mostBytes) {
      return Caller.this.read();
    }

    @Override
    public void dismissWith(String line) {
      synchronized (Caller.this) {
        write(line);
        flush();
      }
    }

    /** The rest of a faulty introduction is still in the pipe, so nobody else may read on. */
    @Override
    public BadInputException fail(String reason) {
      if (fault == null) fault = new BadInputException("The cost of " + name + " " + reason);
      return fault;
    }
  }
}
