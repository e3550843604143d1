package frost.cli.simulate;

import frost.cli.job.Durations;
import frost.cli.job.Topologies;
import frost.core.BadInputException;
import frost.core.Numbers;
import frost.simulator.Faults;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make a simulated network misbehave. */
final class FaultFlags {
  /** Eight such radios are hardly ever connected, and two that meet part within some ten rounds. */
  private static final double RADIO_REACH = 0.3;

  private static final double RADIO_SPEED = 0.03;

  private static final Pattern TIMED = Pattern.compile("(.+)@(\\d{1,15})(?:\\+(.+))?");

  @Option(
      names = "--loss",
      paramLabel = "SHARE",
      description = "The share of datagrams lost on each link, up to 0.9.")
  private double loss;

  @Option(
      names = "--burst",
      paramLabel = "N",
      description = "The mean number lost in a row. Default: 1, independent losses.")
  private double burst = 1;

  @Option(names = "--duplicate", paramLabel = "SHARE", description = "The share delivered twice.")
  private double duplicate;

  @Option(
      names = "--reorder",
      paramLabel = "SHARE",
      description = "The share held back, so that later ones overtake them.")
  private double reorder;

  @Option(
      names = "--delay",
      paramLabel = "TIME",
      description = "The mean delay, such as 5ms; each varies by half of it.")
  private Duration delay = Duration.ZERO;

  @Option(
      names = "--one-way",
      description =
          "Links carry nothing against their direction, so repair requests must be relayed.")
  private boolean oneWay;

  @Option(
      names = "--range",
      paramLabel = "GRAPH",
      description =
          "Who is within range of whom: as for --topology; a file of graphs parted by ---, one for"
              + " each round; or radios[:REACH[:SPEED]], which move over a unit square (0.3, and"
              + " 0.03 a round). Default: the topology.")
  private @Nullable String range;

  @Option(
      names = "--crash",
      paramLabel = "WHO@ROUND[+TIME]",
      description =
          "Kill an agent, by name or ID, or 'coordinator'; restart it after TIME, or never.")
  private List<String> crashes = new ArrayList<>();

  @Option(
      names = "--arrive",
      paramLabel = "WHO@ROUND",
      description = "With --open, start an agent only in this round.")
  private List<String> arrivals = new ArrayList<>();

  @Option(
      names = "--cut",
      paramLabel = "FROM,TO@ROUND[+TIME]",
      description = "Silence a link for TIME, or for good.")
  private List<String> cuts = new ArrayList<>();

  @Option(
      names = "--partition",
      paramLabel = "A,B@ROUND[+TIME]",
      description = "Silence all links between these agents and the others.")
  private List<String> partitions = new ArrayList<>();

  @Option(
      names = "--unplug",
      paramLabel = "WHO@ROUND+TIME",
      description = "Take an agent off the network for TIME, for the coordinator too.")
  private List<String> unplugs = new ArrayList<>();

  @Option(
      names = "--sleep",
      paramLabel = "WHO@ROUND+TIME",
      description = "Suspend an agent's host for TIME.")
  private List<String> sleeps = new ArrayList<>();

  @Option(
      names = "--new-address",
      paramLabel = "WHO@ROUND[+TIME]",
      description = "Give an agent another address, after TIME without one.")
  private List<String> newAddresses = new ArrayList<>();

  @Option(
      names = "--no-broadcast",
      arity = "0..1",
      fallbackValue = "0",
      paramLabel = "ROUND",
      description = "Drop broadcast and multicast, always or from ROUND on.")
  private @Nullable Long broadcastEnds;

  @Option(
      names = "--path-mtu",
      paramLabel = "BYTES",
      description = "Drop longer packets, while the hosts believe in 1500.")
  private @Nullable Integer pathMtu;

  @Option(
      names = "--slow-link",
      paramLabel = "WHO=KBITS",
      description = "Let datagrams reach an agent at only this many kbit/s.")
  private Map<String, Integer> slowLinks = new LinkedHashMap<>();

  @Option(
      names = "--work",
      paramLabel = "TIME",
      description = "How long each computation at an agent takes. Default: 0s.")
  private Duration work = Duration.ZERO;

  @Option(
      names = "--fault-seed",
      paramLabel = "N",
      description = "Seeds the faults alone. Default: --seed.")
  private @Nullable Long seed;

  private record Timed(String typed, String who, long round, @Nullable Duration lasts) {
    static List<Timed> each(String flag, List<String> texts) {
      return texts.stream().map(text -> parse(flag + " " + text, text)).toList();
    }

    static Timed parse(String typed, String text) {
      Matcher match = TIMED.matcher(text);
      if (!match.matches())
        throw new BadInputException(
            "Cannot read "
                + typed
                + ". Write who, @ and the round, then + and a time if it heals, as in 2@100+3s.");
      return new Timed(
          typed,
          match.group(1),
          Long.parseLong(match.group(2)),
          match.group(3) == null ? null : Durations.parse(match.group(3)));
    }

    Duration needsTime(String flag) {
      if (lasts == null)
        throw new BadInputException(
            flag + " does not say for how long. Add + and a time, as in 2@100+3s, or use --crash.");
      return lasts;
    }

    List<Integer> ids(List<String> names) {
      return Arrays.stream(who.split(",", -1)).map(name -> id(name, names)).toList();
    }
  }

  /** How many of the agents are there from the start. */
  int founders(List<String> names, boolean open) {
    if (!arrivals.isEmpty() && !open)
      throw new BadInputException(
          "Only an open job takes an agent that comes late. Give --open, or leave out --arrive.");
    int founders = names.size() - arrivals(names).size();
    if (founders == 0)
      throw new BadInputException(
          "--arrive names every agent, so no round would begin. Leave one out.");
    return founders;
  }

  private Map<Integer, Long> arrivals(List<String> names) {
    Map<Integer, Long> rounds = new TreeMap<>();
    for (Timed arrival : Timed.each("--arrive", arrivals)) {
      if (arrival.lasts != null || rounds.put(id(arrival.who, names), arrival.round) != null)
        throw new BadInputException(
            arrival.typed
                + " must name an agent once, with a round and no time. --crash has it leave and"
                + " return.");
    }
    return rounds;
  }

  Faults faults(List<String> names, long jobSeed) {
    Faults faults =
        new Faults()
            .loss(loss)
            .burst(burst)
            .duplicate(duplicate)
            .reorder(reorder)
            .delay(delay)
            .oneWay(oneWay)
            .work(work)
            .seed(seed == null ? jobSeed : seed);
    if (range != null) addRange(faults, range);
    for (Timed crash : Timed.each("--crash", crashes)) {
      int who = crash.who.equals("coordinator") ? Faults.COORDINATOR : id(crash.who, names);
      faults.crash(who, crash.round, crash.lasts);
    }
    for (Timed cut : Timed.each("--cut", cuts)) {
      List<Integer> ends = cut.ids(names);
      if (ends.size() != 2)
        throw new BadInputException(
            cut.typed + " does not name two agents. Write FROM,TO@ROUND, as in 0,1@100.");
      faults.cut(ends.get(0), ends.get(1), cut.round, cut.lasts);
    }
    for (Timed split : Timed.each("--partition", partitions))
      faults.partition(Set.copyOf(split.ids(names)), names.size(), split.round, split.lasts);
    arrivals(names).forEach(faults::arrive);
    for (Timed unplug : Timed.each("--unplug", unplugs))
      faults.unplug(id(unplug.who, names), unplug.round, unplug.needsTime("--unplug"));
    for (Timed sleep : Timed.each("--sleep", sleeps))
      faults.sleep(id(sleep.who, names), sleep.round, sleep.needsTime("--sleep"));
    for (Timed move : Timed.each("--new-address", newAddresses))
      faults.newAddress(
          id(move.who, names), move.round, move.lasts == null ? Duration.ZERO : move.lasts);
    if (broadcastEnds != null) faults.noBroadcast(broadcastEnds);
    if (pathMtu != null) faults.pathMtu(pathMtu);
    slowLinks.forEach((who, kilobits) -> faults.slowLink(id(who, names), kilobits));
    return faults;
  }

  private static void addRange(Faults faults, String range) {
    String[] parts = range.split(":", 3);
    if (!parts[0].equals("radios")) faults.range(Topologies.parse(range));
    else
      faults.radios(
          parts.length > 1 ? Numbers.parse(parts[1], "The reach in --range " + range) : RADIO_REACH,
          parts.length > 2
              ? Numbers.parse(parts[2], "The speed in --range " + range)
              : RADIO_SPEED);
  }

  private static int id(String who, List<String> names) {
    if (names.contains(who)) return names.indexOf(who);
    if (who.matches("\\d{1,9}") && Integer.parseInt(who) < names.size())
      return Integer.parseInt(who);
    throw new BadInputException(
        "There is no agent '"
            + who
            + "'. Use an ID from 0 to "
            + (names.size() - 1)
            + " or a name such as '"
            + names.get(0)
            + "'.");
  }
}
