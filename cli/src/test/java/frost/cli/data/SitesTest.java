package frost.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import frost.agent.site.Site;
import frost.coordinator.schema.Schemas;
import frost.core.BadInputException;
import frost.core.Model;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** From flags and files to one schema and the pooled objective. */
class SitesTest {
  @TempDir Path folder;

  static final class Flags {
    @Mixin ReadFlags read = new ReadFlags();
    @Mixin DataFlags data = new DataFlags();

    @Option(names = "--agents")
    int agents;
  }

  /** The pooled gradient at a point that is not special. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Pooled(Schema schema, double[] gradient) {}

  @Test
  void sitesMayDifferInOrderCaseCategoriesAndClasses() throws IOException {
    write("all.csv", "age,Town,y\n30,Bern,no\n40,Oslo,no\n50,Oslo,yes\n60,Riga,yes\n");
    write("a.csv", "age,Town,y\n30,Bern,no\n40,Oslo,no\n");
    write("b.csv", "Y;town;AGE;note\nyes;oslo;50;x\nyes;Riga;60;z\n");
    Pooled sites = pool("--data @b.csv --data @a.csv --ignore note");
    assertThat(sites.schema.getFeaturesList()).containsExactly("age", "Town=Oslo", "Town=Riga");
    assertThat(sites.schema.getClassesList()).containsExactly("no", "yes");
    assertThat(sites.schema.getPositiveList()).containsExactly("yes");
    assertThat(sites.gradient).containsExactly(pool("--data @all.csv").gradient, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"logistic --positive 2,10", "softmax", "linear", "poisson", "huber"})
  void theSplitChangesNeitherSchemaNorObjective(String model) throws IOException {
    Random random = new Random(4);
    StringBuilder text = new StringBuilder("a,code,site,w,y\n");
    for (int row = 0; row < 80; row++) {
      text.append(row % 17 == 0 ? "NA" : random.nextGaussian())
          .append(',')
          .append(List.of("2", "3", "5+").get(random.nextInt(3)));
      text.append(",s")
          .append(row % 9)
          .append(',')
          .append(1 + row % 2)
          .append(',')
          .append(List.of(0, 2, 10).get(row % 3))
          .append('\n');
    }
    write("all.csv", text.toString());
    String flags = "--data @all.csv --ignore site --weight w --model " + model;
    Pooled whole = pool(flags);
    for (String split : List.of("--agents 75", "--agents 7 --split sorted", "--split by:site")) {
      Pooled parts = pool(flags + " " + split);
      assertThat(parts.schema).isEqualTo(whole.schema);
      assertThat(parts.gradient).containsExactly(whole.gradient, within(1e-10));
    }
  }

  @Test
  void numbersSortAsNumbersAndPositiveMatchesByValue() throws IOException {
    write("a.csv", "k,y\n10,10\n9,2.0\n");
    write("b.csv", "k,y\n100,-1\n");
    Schema schema = pool("--data @a.csv --data @b.csv --categorical k --positive 10.0,+2").schema;
    assertThat(schema.getClassesList()).containsExactly("-1", "2", "10");
    assertThat(schema.getPositiveList()).containsExactly("2", "10");
    assertThat(schema.getFeaturesList()).containsExactly("k=10", "k=100");
  }

  @Test
  void libsvmFeaturesSpanAllSites() throws IOException {
    write("a.svm", "1 1:1 2:5 3:2\n");
    write("b.svm", "-1 0:4 1:1\n");
    write("all.svm", "1 1:1 3:2\n-1 0:4 1:1\n");
    Pooled sites = pool("--data @a.svm --data @b.svm --ignore 2");
    assertThat(sites.schema.getFeaturesList()).containsExactly("0", "1", "3");
    assertThat(sites.gradient)
        .containsExactly(pool("--data @all.svm --ignore 2").gradient, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "x,y/1,1||Site 'b' lacks column 'k', which site 'a' has. Site 'a' lacks column 'x'",
        "k,y/low,1||Column 'k' holds numbers at site 'a', but text at site 'b'",
        "k,target/1,1||'y' at site 'a', but 'target' at site 'b'",
        "1 1:1||Site 'a' has a table, but site 'b' has LIBSVM data",
        "k,y/1,0||only one class",
        "k,y/1,-1/2,1||site 'a' has '0'; site 'b' has '-1', '1'",
        "k,y/1,1|--positive 7|'7', which no site has",
        "k,y/1,1|--positive 0,1|names every class",
        "k,y/1,1|--ignore kk|--ignore names 'kk', which no site has",
        "k,y/1,1|--model linear --positive 1|--positive is for logistic",
        "k,y/1,1|--agents 3|2 files make 2 agents",
        "k,y/1,1|--split sorted|--split deals out one file",
        "k,y/1,1|--data @a.csv|twice",
        "k,y/1,1|--test @absent.csv|no such file",
        "k,y/1,1|--missing NA|use --na",
        "k,y/1,1|--delimiter ab|--delimiter takes",
      })
  void aRealMismatchNamesItsCause(String second, String flags, String message) throws IOException {
    write("a.csv", "k,y\n1,0\n");
    write("b.csv", second.replace('/', '\n'));
    assertThatThrownBy(() -> pool("--data @a.csv --data @b.csv " + Objects.toString(flags, "")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void agentsAreNamedAfterTheirFilesAndKeepTheirTestFiles() throws IOException {
    for (String name : List.of("west/data.csv", "east/data.csv.gz", "ward.1.txt", "t1", "t2", "t3"))
      write(name, "not read here");
    String data = "--data @west/data.csv --data @east/data.csv.gz --data @ward.1.txt";
    assertThat(sources(data))
        .extracting(DataFlags.Source::name)
        .containsExactly("east-data", "ward.1", "west-data");
    assertThat(sources(data + " --test @t1 --test @t2 --test @t3"))
        .extracting(DataFlags.Source::test)
        .containsExactly(folder.resolve("t2"), folder.resolve("t3"), folder.resolve("t1"));
    assertThat(sources(data + " --test @t1"))
        .extracting(DataFlags.Source::test)
        .containsExactly(folder.resolve("t1"), null, null);
    assertThatThrownBy(() -> sources(data + " --test @t1 --test @t2"))
        .hasMessageContaining("once for each --data");
    assertThatThrownBy(() -> sources("--agents 2")).hasMessageContaining("No data");
  }

  @Test
  void awkwardFileNamesGiveValidUniqueNames() {
    String wide = "x".repeat(200);
    assertThat(
            AgentNames.of(
                List.of(
                    Path.of("d/a.csv"),
                    Path.of("d/a.tsv"),
                    Path.of("a\nb"),
                    Path.of(wide + "1"),
                    Path.of(wide + "2"))))
        .startsWith("d-a", "d-a-2", "a_b")
        .doesNotHaveDuplicates()
        .allMatch(name -> name.length() <= 100);
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  /** A word that starts with @ is a file in the folder. */
  private Flags parse(String line) {
    Stream<String> words =
        Pattern.compile(" ")
            .splitAsStream(line)
            .map(
                word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word);
    return CommandLine.populateCommand(new Flags(), words.toArray(String[]::new));
  }

  private List<DataFlags.Source> sources(String line) {
    Flags flags = parse(line);
    return flags.data.sources(flags.read.options(), flags.agents);
  }

  private Pooled pool(String line) {
    ReadOptions options = parse(line).read.options();
    SortedMap<String, Description> descriptions = new TreeMap<>();
    List<Site> sites = new ArrayList<>();
    for (DataFlags.Source source : sources(line)) {
      Site site = source.site();
      sites.add(site);
      descriptions.put(source.name(), site.describe(options));
    }
    Schema schema = Schemas.merge(options, descriptions);
    int size =
        Model.named(schema.getModel())
            .dimension(schema.getFeaturesCount(), schema.getClassesCount());
    double[] x = new Random(5).doubles(size, -0.02, 0.02).toArray();
    double[] sum = new double[size];
    double[] part = new double[size];
    for (Site site : sites) {
      site.objective(schema, 1, sites.size(), 1).gradient(x, part);
      for (int j = 0; j < size; j++) sum[j] += part[j];
    }
    return new Pooled(schema, sum);
  }
}
