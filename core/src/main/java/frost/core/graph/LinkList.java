package frost.core.graph;

import frost.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A topology written as {@code FROM TO} lines. An end is an agent's name or else its ID; a name
 * with spaces or punctuation stands in double quotes, with its own quotes doubled. Lines of {@code
 * ---} part the graphs of a sequence.
 */
record LinkList(String label, List<List<Line>> graphs) implements Topology {
  record Line(int number, String from, String to) {}

  /** Each graph takes memory for every agent, however few links it has. */
  private static final int MOST_GRAPHS = 100_000;

  /** A word processor turns three hyphens into a dash, and a spreadsheet adds empty cells. */
  private static final Pattern DIVIDER =
      Pattern.compile("(?:-{3,}+|\\u2014|\"---\")[\\h,;]*+(?:#.*)?");

  private static final String HEADER = "# frost topology, format ";
  private static final String BARE = "[^\\s,;\"#>]+";
  private static final String END = "(\"(?:[^\"]|\"\")*+\"|" + BARE + "?)";
  private static final Pattern LINE =
      Pattern.compile(END + "(?:\\h*(?:->|[,;])\\h*|\\h+)" + END + "[\\h,;]*(?:#.*)?");

  static LinkList parse(String source, String text) {
    List<Line> lines = new ArrayList<>();
    List<List<Line>> graphs = new ArrayList<>(List.of(lines));
    int number = 0;
    for (String raw : text.lines().toList()) {
      number++;
      String line = raw.replace('\u00a0', ' ').strip();
      if (line.startsWith(HEADER) && !line.equals(HEADER + 1)) {
        throw new BadInputException(
            source + " was written by a newer Frost. Upgrade Frost to read it.");
      }
      if (line.startsWith("#") || line.matches("[\\h,;]*")) continue;
      if (DIVIDER.matcher(line).matches()) {
        if (graphs.size() == MOST_GRAPHS)
          throw new BadInputException(
              source + " has over 100,000 graphs. Give fewer; the sequence repeats.");
        lines = new ArrayList<>();
        graphs.add(lines);
        continue;
      }
      Matcher match = LINE.matcher(line);
      if (!match.matches()) {
        throw new BadInputException(
            source
                + ", line "
                + number
                + ": expected FROM TO, two agents' names or IDs. Put a name with spaces in double"
                + " quotes, and # before a comment.");
      }
      Line link = new Line(number, unquote(match.group(1)), unquote(match.group(2)));
      boolean heading =
          lines.isEmpty() && link.from.equalsIgnoreCase("from") && link.to.equalsIgnoreCase("to");
      if (!heading) lines.add(link);
    }
    return new LinkList(source, graphs);
  }

  static String format(DirectedGraph graph, List<String> names) {
    StringBuilder text =
        new StringBuilder(HEADER + "1\n# FROM TO: the second agent hears the first\n");
    for (Link link : graph.links())
      text.append(quote(names.get(link.from())) + " " + quote(names.get(link.to())) + "\n");
    return text.toString();
  }

  @Override
  public DirectedGraph build(List<String> names, long seed) {
    return buildWithout(names, names, seed);
  }

  @Override
  public DirectedGraph buildWithout(List<String> all, List<String> remaining, long seed) {
    if (graphs.size() > 1)
      throw new BadInputException(
          label
              + " has lines of ---, so it is a sequence of graphs, and one graph is needed here. A"
              + " sequence is for 'frost compare --topology' and 'frost simulate --range'.");
    return graphOf(graphs.get(0), all, remaining);
  }

  @Override
  public List<DirectedGraph> buildEach(List<String> names, long seed) {
    return graphs.stream().map(lines -> graphOf(lines, names, names)).toList();
  }

  private DirectedGraph graphOf(List<Line> lines, List<String> all, List<String> remaining) {
    List<Link> links = new ArrayList<>();
    for (Line line : lines) {
      int from = remaining.indexOf(resolve(line, line.from, all));
      int to = remaining.indexOf(resolve(line, line.to, all));
      if (from >= 0 && to >= 0) links.add(new Link(from, to));
    }
    return DirectedGraph.of(remaining.size(), links);
  }

  private String resolve(Line line, String end, List<String> names) {
    if (names.contains(end)) return end;
    if (end.matches("\\d{1,9}") && Integer.parseInt(end) < names.size())
      return names.get(Integer.parseInt(end));
    throw new BadInputException(
        "%s, line %s: there is no agent '%s'. Use an ID from 0 to %s or a name such as '%s'."
            .formatted(label, line.number, end, names.size() - 1, names.get(0)));
  }

  private static String quote(String name) {
    boolean plain = name.matches(BARE) && !name.equalsIgnoreCase("from");
    return plain ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  private static String unquote(String end) {
    return end.startsWith("\"") ? end.substring(1, end.length() - 1).replace("\"\"", "\"") : end;
  }
}
