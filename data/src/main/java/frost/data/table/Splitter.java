package frost.data.table;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.data.ColumnNames;
import frost.data.NumberSyntax;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.encoding.ColumnFeatures;
import frost.data.encoding.Features;
import frost.data.encoding.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Deals a table's rows out to agents. */
final class Splitter {
  private static final String BY = "by:";
  private static final int NAME_CHARS = 100;

  private Splitter() {}

  static List<TrainingTable.Shard> split(TrainingTable table, String how, int agents) {
    List<TrainingTable.Shard> shards =
        how.startsWith(BY)
            ? byColumn(table, how.substring(BY.length()), agents)
            : evenly(table, how, agents);
    refuseSplitClusters(shards, how);
    return shards.stream()
        .map(shard -> new TrainingTable.Shard(shard.name(), shard.table().dealt(shard.name())))
        .toList();
  }

  private static List<TrainingTable.Shard> evenly(TrainingTable table, String how, int agents) {
    boolean sorted = how.equals("sorted");
    if (!sorted && !how.equals("round-robin")) {
      throw new BadInputException(
          "There is no --split " + Text.quote(how) + ". Choose round-robin, sorted or by:COLUMN.");
    }
    int rows = table.size();
    if (agents < 1 || agents > Limits.AGENTS) {
      throw new BadInputException(
          "--split " + how + " needs --agents, from 1 to " + Limits.AGENTS + ".");
    }
    if (agents > rows) {
      throw new BadInputException(
          "The data has "
              + Text.count(rows, "usable row")
              + ", too few for "
              + agents
              + " agents. Lower --agents.");
    }
    Column clusters = table.roles().get(Role.CLUSTER);
    List<int[]> hands =
        clusters == null || sorted
            ? dealRows(table, sorted, agents)
            : dealClusters(clusters, agents);
    int digits = Integer.toString(agents - 1).length();
    List<TrainingTable.Shard> shards = new ArrayList<>();
    for (int agent = 0; agent < agents; agent++) {
      String number = Integer.toString(agent);
      shards.add(
          new TrainingTable.Shard(
              "agent-" + "0".repeat(digits - number.length()) + number,
              table.select(hands.get(agent), table.features(), agent == 0)));
    }
    return shards;
  }

  private static List<int[]> dealRows(TrainingTable table, boolean sorted, int agents) {
    int rows = table.size();
    int[] order = sorted ? order(table.label(), rows) : new int[0];
    List<int[]> hands = new ArrayList<>();
    for (int agent = 0, start = 0; agent < agents; agent++) {
      int[] chosen = new int[rows / agents + (agent < rows % agents ? 1 : 0)];
      for (int i = 0; i < chosen.length; i++)
        chosen[i] = sorted ? order[start + i] : agent + i * agents;
      start += chosen.length;
      hands.add(chosen);
    }
    return hands;
  }

  /** Round-robin by whole clusters, in order of appearance. */
  private static List<int[]> dealClusters(Column clusters, int agents) {
    Map<Double, Integer> holders = new HashMap<>();
    List<IntStream.Builder> hands = Stream.generate(IntStream::builder).limit(agents).toList();
    for (int row = 0; row < clusters.size(); row++)
      hands
          .get(holders.computeIfAbsent(clusters.rank(row), unseen -> holders.size() % agents))
          .add(row);
    if (holders.size() < agents)
      throw new BadInputException(
          "The data has "
              + Text.count(holders.size(), "cluster")
              + ", too few for "
              + agents
              + " agents. Lower --agents.");
    return hands.stream().map(hand -> hand.build().toArray()).toList();
  }

  private static void refuseSplitClusters(List<TrainingTable.Shard> shards, String how) {
    Map<Double, String> holders = new HashMap<>();
    for (TrainingTable.Shard shard : shards) {
      Column clusters = shard.table().roles().get(Role.CLUSTER);
      for (int row = 0; clusters != null && row < clusters.size(); row++) {
        String holder = holders.computeIfAbsent(clusters.rank(row), unseen -> shard.name());
        if (holder.equals(shard.name())) continue;
        throw new BadInputException(
            "--split "
                + Text.printable(how, NAME_CHARS)
                + " gives rows of one cluster of "
                + Text.quote(clusters.name())
                + " to both "
                + Text.quote(holder)
                + " and "
                + Text.quote(shard.name())
                + ", but a cluster must lie within one site. Use --agents N alone, which deals out"
                + " whole clusters, or give each site its own file.");
      }
    }
  }

  private static List<TrainingTable.Shard> byColumn(TrainingTable table, String name, int agents) {
    if (!(table.features() instanceof ColumnFeatures features)) {
      throw new BadInputException(
          "LIBSVM data has no column to split by. Use --split sorted or round-robin.");
    }
    List<Column> rest = new ArrayList<>(features.columns());
    List<String> names = features.names();
    names.add(table.label().name());
    Column apart = table.roles().get(Role.SPLIT);
    if (apart != null && Text.nameKey(apart.name()).equals(Text.nameKey(name)))
      return byValue(table, apart, features, agents);
    List<Integer> found = new ColumnNames(names).all(name);
    if (found.size() != 1) {
      throw new BadInputException(
          "There is no column "
              + Text.quote(name)
              + " to split by. Choose from "
              + Text.list(names)
              + ".");
    }
    int position = found.get(0);
    Column column = table.columns().get(position);
    // A formula has named each of its variables, so all of them stay.
    if (position < rest.size() && table.options().getFormula().isEmpty()) rest.remove(position);
    if (rest.isEmpty())
      throw new BadInputException(
          "Splitting by " + Text.quote(name) + " leaves no feature. Split another way.");
    return byValue(table, column, new ColumnFeatures(rest), agents);
  }

  private static List<TrainingTable.Shard> byValue(
      TrainingTable table, Column column, Features features, int agents) {
    SortedMap<String, int[]> groups = groups(column, table.size());
    if (agents != 0 && agents != groups.size()) {
      throw new BadInputException(
          "Column "
              + Text.quote(column.name())
              + " makes "
              + Text.count(groups.size(), "agent")
              + ", not "
              + agents
              + ". Leave out --agents.");
    }
    List<TrainingTable.Shard> shards = new ArrayList<>();
    groups.forEach(
        (value, rows) ->
            shards.add(
                new TrainingTable.Shard(value, table.select(rows, features, shards.isEmpty()))));
    return shards;
  }

  private static SortedMap<String, int[]> groups(Column column, int rows) {
    int[] order = order(column, rows);
    SortedMap<String, int[]> groups = new TreeMap<>();
    int start = 0;
    for (int end = 1; end <= rows; end++) {
      double rank = column.rank(order[start]);
      if (end < rows && column.rank(order[end]) == rank) continue;
      String value =
          column instanceof Column.Categorical text
              ? text.levels().get((int) rank)
              : NumberSyntax.spell(rank);
      if (groups.put(Text.printable(value, NAME_CHARS), Arrays.copyOfRange(order, start, end))
          != null) {
        throw new BadInputException(
            "Two values of column "
                + Text.quote(column.name())
                + " give the same agent name. Shorten them to "
                + NAME_CHARS
                + " printable characters.");
      }
      if (groups.size() > Limits.AGENTS) {
        throw new BadInputException(
            "Column "
                + Text.quote(column.name())
                + " has more than "
                + Limits.AGENTS
                + " values, the limit for agents. Split another way.");
      }
      start = end;
    }
    return groups;
  }

  /** The rows in stable order of the column. */
  private static int[] order(Column column, int rows) {
    double[] sorted = new double[rows];
    for (int row = 0; row < rows; row++) sorted[row] = column.rank(row);
    Arrays.sort(sorted);
    int[] next = new int[rows];
    int distinct = 0;
    for (int i = 0; i < rows; i++) {
      if (distinct > 0 && sorted[i] == sorted[distinct - 1]) continue;
      sorted[distinct] = sorted[i];
      next[distinct++] = i;
    }
    int[] order = new int[rows];
    for (int row = 0; row < rows; row++)
      order[next[Arrays.binarySearch(sorted, 0, distinct, column.rank(row))]++] = row;
    return order;
  }
}
