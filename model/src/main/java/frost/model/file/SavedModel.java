package frost.model.file;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.Model;
import frost.data.FeatureNames;
import frost.data.LabelKind;
import frost.data.formula.Formula;
import frost.model.family.Families;
import frost.model.family.Family;
import frost.model.family.ModelSpec;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Term;
import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A model.json, read and checked. */
public final class SavedModel {
  private static final Pattern INDEX = Pattern.compile("[0-9]{1,9}");

  private final Path file;
  private final JsonNode json;
  private final Family family;
  private final Schema schema;
  private final double[] x;

  /** From the file, or from the folder of results that holds it. */
  public SavedModel(Path path) {
    this(Files.isDirectory(path) ? path.resolve("model.json") : path, null);
  }

  /** From the file's text, if that is given. Messages then call it by the path all the same. */
  public SavedModel(Path file, @Nullable String text) {
    this.file = file;
    json = parse(text);
    if (!json.path("format").isIntegralNumber() || !json.path("model").isTextual())
      throw damaged("it has no 'format' or no 'model'");
    if (json.path("format").asDouble() > ModelJson.NEWEST_FORMAT) {
      throw new BadInputException(
          file
              + " has format "
              + json.path("format")
              + ", but this Frost reads formats up to "
              + ModelJson.NEWEST_FORMAT
              + ". Use a newer Frost, or fit the model again.");
    }
    if (json.path("format").asInt() < ModelJson.PLAIN_FORMAT)
      throw damaged("its 'format' is unknown");
    family = family(json.path("model").asText());
    schema = readSchema();
    x = readCoefficients();
  }

  public Path file() {
    return file;
  }

  public Schema schema() {
    return schema;
  }

  public double[] x() {
    return x;
  }

  /** The condition of the fit's --subset, or an empty text. */
  public String subset() {
    String subset = json.path("subset").asText();
    try {
      if (!subset.isEmpty()) Formula.condition(subset);
    } catch (BadInputException e) {
      throw damaged("its 'subset' cannot be read");
    }
    return subset;
  }

  public boolean converged() {
    return json.path("converged").asBoolean();
  }

  /** {@code format}, with the fit's way of reading cells. */
  public ReadOptions options(ReadOptions format) {
    JsonNode input = json.path("input");
    ReadOptions.Builder options = format.toBuilder().setWeight(input.path("weight").asText());
    if (input.has("codes")) options.addAllCodes(texts(input, "codes"));
    for (JsonNode marks : input.path("column_na"))
      options
          .addColumnNaBuilder()
          .setColumn(marks.path("column").asText())
          .addAllMarks(texts(marks, "marks"));
    return options
        .addAllNa(input.has("na") ? texts(input, "na") : List.of())
        .setCaseSensitive(input.path("case_sensitive").asBoolean())
        .build();
  }

  private JsonNode parse(@Nullable String text) {
    try (InputStream in =
        text == null
            ? Files.newInputStream(file)
            : new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8))) {
      return new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(in);
    } catch (NoSuchFileException e) {
      throw new BadInputException(
          file + ": there is no such file. Give --model the model.json that a fit wrote.");
    } catch (JsonProcessingException e) {
      throw damaged(
          "it is not valid JSON"
              + (e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr()));
    } catch (CharConversionException e) {
      throw damaged("it is not text");
    } catch (IOException e) {
      throw new BadInputException(
          file + " cannot be read: " + e + ". Check the file and its permissions.");
    }
  }

  private Family family(String name) {
    if (name.equals(Model.CUSTOM)) {
      throw new BadInputException(
          file
              + " holds the minimiser of a custom objective, which predicts nothing. Read its"
              + " 'coefficients' in your own program.");
    }
    if (!Families.names().contains(name)) throw damaged("its 'model' is unknown");
    return Families.named(name);
  }

  private Schema readSchema() {
    Schema.Builder read =
        Schema.newBuilder().setModel(family.name()).addAllFeatures(texts(json, "features"));
    // A survival model may have seen nothing but events.
    int others = family.label() == LabelKind.SURVIVAL ? 0 : 1;
    if (family.label().hasClasses()) {
      read.addAllClasses(texts(json, "classes"));
      if (read.getClassesCount() <= others
          || Set.copyOf(read.getClassesList()).size() < read.getClassesCount()) {
        throw damaged("'classes' does not list two or more different classes");
      }
    }
    if (family.label().hasPositive()) {
      List<String> positive = texts(json, "positive");
      if (positive.isEmpty()
          || positive.size() + others > read.getClassesCount()
          || !read.getClassesList().containsAll(positive)) {
        throw damaged("'positive' is not a part of 'classes'");
      }
      read.addAllPositive(positive);
    }
    JsonNode input = json.path("input");
    switch (input.path("kind").asText()) {
      case "libsvm" -> checkIndices(read.setLibsvm(true).getFeaturesList());
      case "table" -> readColumns(input, read);
      default -> throw damaged("'input' does not say whether the data is a table or LIBSVM");
    }
    return read.build();
  }

  private void checkIndices(List<String> features) {
    int previous = -1;
    for (String feature : features) {
      int index = INDEX.matcher(feature).matches() ? Integer.parseInt(feature) : -1;
      if (index <= previous) throw damaged("'features' are not ascending indices");
      previous = index;
    }
  }

  private void readColumns(JsonNode input, Schema.Builder read) {
    int width = input.path("headerless_width").asInt();
    if (!input.path("label").isTextual() || width < 0 || width > Limits.FEATURES)
      throw damaged("'input' has no 'label' or a wrong width");
    read.setLabel(input.path("label").asText()).setHeaderlessWidth(width);
    for (JsonNode column : input.path("columns")) {
      String name = column.path("name").asText();
      List<String> categories = column.has("categories") ? texts(column, "categories") : List.of();
      read.addColumns(
          EncodedColumn.newBuilder()
              .setName(name)
              .addAllCategories(categories)
              .setComputed(column.path("computed").asBoolean())
              .setStem(column.path("stem").asText()));
    }
    if (json.has("formula") || family.label() == LabelKind.SURVIVAL) readFormula(input, read);
    if (FeatureNames.count(read) != read.getFeaturesCount()
        || !FeatureNames.of(read).equals(read.getFeaturesList()))
      throw damaged("'features' do not match the columns in 'input'");
  }

  private void readFormula(JsonNode input, Schema.Builder read) {
    read.setFormula(json.path("formula").asText());
    try {
      read.setNoIntercept(
          family.label() == LabelKind.SURVIVAL
              || !Formula.parse(read.getFormula(), family.label()).hasIntercept());
      for (EncodedColumn column : read.getColumnsList()) {
        if (column.getComputed()) Formula.variable(column.getName());
      }
    } catch (BadInputException e) {
      throw damaged("its 'formula' or a computed column cannot be read");
    }
    for (JsonNode parts : input.path("terms")) {
      Term.Builder term = read.addTermsBuilder();
      for (JsonNode part : parts)
        term.addColumns(part.path("column").asInt(-1))
            .addComplete(part.path("complete").asBoolean());
      if (parts.isEmpty()
          || term.getColumnsList().stream().anyMatch(j -> j < 0 || j >= read.getColumnsCount()))
        throw damaged("'terms' do not match the columns in 'input'");
    }
  }

  private double[] readCoefficients() {
    int rows = ModelSpec.of(schema).scores();
    DoubleStream.Builder values = DoubleStream.builder();
    JsonNode intercepts =
        array(json.path("intercepts"), schema.getNoIntercept() ? 0 : rows, "intercepts");
    for (int k = 0; k < rows; k++) {
      JsonNode row = array(json.path("coefficients"), rows, "coefficients").path(k);
      for (JsonNode value : array(row, schema.getFeaturesCount(), "coefficients"))
        values.add(number(value));
      if (!schema.getNoIntercept()) values.add(number(intercepts.path(k)));
    }
    return values.build().toArray();
  }

  private JsonNode array(JsonNode node, int size, String name) {
    if (!node.isArray() || node.size() != size)
      throw damaged("'" + name + "' do not match its features and classes");
    return node;
  }

  private double number(JsonNode node) {
    if (!node.isNumber() || !Double.isFinite(node.asDouble()))
      throw damaged("a coefficient is not a finite number");
    return node.asDouble();
  }

  private List<String> texts(JsonNode parent, String name) {
    List<String> texts = new ArrayList<>();
    for (JsonNode node : parent.path(name)) texts.add(node.textValue());
    if (!parent.path(name).isArray() || texts.contains(null))
      throw damaged("'" + name + "' is not a list of texts");
    return texts;
  }

  private BadInputException damaged(String reason) {
    return new BadInputException(
        file
            + " is not a usable model: "
            + reason
            + ". Give --model the model.json that a fit wrote, unchanged.");
  }
}
