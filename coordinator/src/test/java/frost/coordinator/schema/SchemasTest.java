package frost.coordinator.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.proto.v1.ColumnOutline;
import frost.proto.v1.Description;
import frost.proto.v1.IndexRange;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SchemasTest {
  private static final ReadOptions LINEAR = ReadOptions.newBuilder().setModel("linear").build();

  @Test
  void objectivesOfTheSitesOwnMustAgree() {
    assertThat(merge(LINEAR, custom("x", "y"), custom("x", "y")))
        .isEqualTo(
            Schema.newBuilder().setModel("custom").addFeatures("x").addFeatures("y").build());
    assertThatThrownBy(() -> merge(LINEAR, custom("x", "y"), custom("y", "x")))
        .hasMessageContainingAll("'s0'", "'s1'", "'y', 'x'");
    assertThatThrownBy(() -> merge(LINEAR, custom("x"), table(column("a"))))
        .hasMessageContaining("'s0' has an objective of its own, but site 's1' has a table");
  }

  @Test
  void aCategoryIsSpelledAsMostSitesSpellIt() {
    Schema schema =
        merge(
            LINEAR,
            table(column("t", "WEST")),
            table(column("T", "east", "west")),
            table(column("t", "west")));
    assertThat(schema.getFeaturesList()).containsExactly("t=west");
    assertThat(schema.getColumns(0).getCategoriesList()).containsExactly("east", "west");
  }

  @Test
  void aHeaderAtOneSiteOnlyIsNamed() {
    assertThatThrownBy(
            () -> merge(LINEAR, table(column("1")).setHeaderlessWidth(2), table(column("a"))))
        .hasMessageContaining("'s0' has 2 columns and no header, but site 's1' has a header");
  }

  @Test
  void featureNamesMustBeUnique() {
    assertThatThrownBy(() -> merge(LINEAR, table(column("t", "a", "b"), column("t=b"))))
        .hasMessageContaining("'t=b'");
  }

  @Test
  void sizesBeyondTheLimitsAreRefused() {
    assertThatThrownBy(() -> merge(LINEAR, libsvm(2_000_000_000, 0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("2000000000 features");
    ReadOptions softmax = ReadOptions.newBuilder().setModel("softmax").build();
    assertThatThrownBy(() -> merge(softmax, libsvm(1, Limits.CLASSES + 1)))
        .hasMessageContaining("1001 classes");
    assertThatThrownBy(() -> merge(softmax, libsvm(9_999, 201)))
        .hasMessageContaining("2010000 coefficients");
  }

  private static Schema merge(ReadOptions options, Description.Builder... sites) {
    SortedMap<String, Description> named = new TreeMap<>();
    for (Description.Builder site : sites) named.put("s" + named.size(), site.build());
    return Schemas.merge(options, named);
  }

  private static Description.Builder custom(String... parameters) {
    return Description.newBuilder().addAllParameters(List.of(parameters));
  }

  private static Description.Builder table(ColumnOutline... columns) {
    return Description.newBuilder().setLabel(spelling("y")).addAllColumns(List.of(columns));
  }

  private static Description.Builder libsvm(int highest, int classes) {
    Description.Builder site =
        Description.newBuilder().setIndices(IndexRange.newBuilder().setHighest(highest));
    for (int k = 0; k < classes; k++) site.addClasses(spelling(Integer.toString(k)));
    return site;
  }

  private static ColumnOutline column(String name, String... categories) {
    return ColumnOutline.newBuilder()
        .setName(spelling(name))
        .addAllCategories(Stream.of(categories).map(SchemasTest::spelling).toList())
        .build();
  }

  private static Spelling spelling(String text) {
    return Spelling.newBuilder().setText(text).setKey(text.toLowerCase(Locale.ROOT)).build();
  }
}
