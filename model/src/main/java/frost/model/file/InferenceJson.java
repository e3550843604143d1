package frost.model.file;

import static frost.model.file.ModelJson.finite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.data.FeatureNames;
import frost.data.LabelKind;
import frost.model.family.ModelSpec;
import frost.model.inference.ChiSquared;
import frost.model.inference.FitEvidence;
import frost.model.inference.Goodness;
import frost.model.inference.Inference;
import frost.model.inference.Inference.Wald;
import frost.model.inference.ProportionalHazards;
import frost.proto.v1.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The part of model.json that says how well the model fits, and how sure its coefficients are. */
final class InferenceJson {
  /** A covariance matrix this wide takes 20 MB. */
  private static final int WIDEST_COVARIANCE = 1_000;

  private InferenceJson() {}

  static void addTo(
      ObjectNode json, ModelSpec spec, Penalty penalty, double[] x, FitEvidence evidence) {
    boolean free = penalty.l2() == 0 && !penalty.constrains();
    Optional<Inference> inference = free ? Inference.of(spec, x, evidence) : Optional.empty();
    Goodness goodness = evidence.goodness();
    if (goodness != null) {
      json.set("deviance", finite(goodness.deviance()));
      json.set("null_deviance", finite(goodness.nullDeviance()));
      json.set("log_likelihood", finite(goodness.logLikelihood()));
      // The AIC counts parameters, which a penalty or a bound makes less than free.
      if (free) json.set("aic", finite(goodness.aic()));
      if (goodness.clusters() > 0) json.put("clusters", goodness.clusters());
      if (goodness.events() > 0) json.put("events", goodness.events());
    }
    if (inference.isPresent()) addInference(json, spec, inference.get());
    else
      json.put(
          "errors_withheld",
          whyWithheld(spec, penalty, evidence, json.path("converged").asBoolean()));
    if (goodness != null && spec.family().label() == LabelKind.SURVIVAL && x.length > 0)
      addHazardTests(json, spec, free, goodness);
  }

  private static void addHazardTests(
      ObjectNode json, ModelSpec spec, boolean free, Goodness goodness) {
    Map<String, ChiSquared> tests = goodness.proportionalHazards(spec);
    tests.forEach(
        (term, test) ->
            json.withObjectProperty("proportional_hazards")
                .set(term, test.freedom() == 0 ? null : test.toJson()));
    if (!tests.isEmpty()) return;
    json.put(
        "proportional_hazards_withheld",
        switch (goodness.hazardTests().getObstacle()) {
          case TOO_WIDE ->
              "It is made for at most " + ProportionalHazards.WIDEST + " coefficients.";
          case EARLY_EVENT ->
              "It takes the log of the time, and an event is at time 0 or before. Give such events"
                  + " a small positive time.";
          case RULES ->
              "A site's rule withholds it: too few events or rows lie behind some time,"
                  + " category or pair of categories, or an event is at time 0 or before.";
          case SINGULAR ->
              "The events' times differ too little, or the columns are too nearly dependent.";
          case OUT_OF_ROUNDS -> "The run reached --max-rounds first.";
          default ->
              free
                  ? "It needs exact sums, and no agent of release 0.3.0 or before."
                  : "It does not hold with a penalty or bounds.";
        });
  }

  private static String whyWithheld(
      ModelSpec spec, Penalty penalty, FitEvidence evidence, boolean converged) {
    if (penalty.constrains())
      return "Wald statistics do not hold where "
          + (penalty.l1() > 0
              ? "--l1 can set a coefficient to zero."
              : "--bounds can pin a coefficient.");
    if (penalty.l2() > 0) return "The penalty biases the coefficients; a fit with --l2 0 has them.";
    if (!converged) return "They hold only at the optimum.";
    if (!spec.wantsStandardErrors())
      return "The "
          + spec.family().name()
          + " loss is no likelihood, so it has them only with --errors robust.";
    if (evidence.rows() <= spec.freeParameters()) return "There are no more rows than parameters.";
    return evidence.variances().length == 0
        ? "They need the whole Hessian at the optimum, to five digits. This run used L-BFGS,"
            + " reached --max-rounds first, or met cells so extreme that rounding forbids it."
        : "They need the whole covariance matrix, which this run did not form. Use frost-auto, with"
            + " no agent of release 0.1.0.";
  }

  private static void addInference(ObjectNode json, ModelSpec spec, Inference inference) {
    json.put(
            "errors",
            spec.wantsSandwich()
                ? "robust"
                : spec.schema().getErrors() == Errors.ERRORS_QUASI ? "quasi" : "model")
        .put("statistic", inference.statistic())
        .put("dispersion", inference.dispersion())
        .put("residual_degrees_of_freedom", inference.residualFreedom());
    if (!spec.schema().getCluster().isEmpty()) json.put("cluster", spec.schema().getCluster());
    List<List<Wald>> rows = new ArrayList<>();
    for (int k = 0; k < spec.scores(); k++)
      rows.add(
          IntStream.range(k * spec.width(), (k + 1) * spec.width())
              .mapToObj(inference::of)
              .toList());
    addTests(json, rows);
    if (!spec.family().ratio().isEmpty()) json.put("ratio", spec.family().ratio());
    if (spec.scores() > 1) addContrasts(json.putObject("contrasts"), spec, inference);
    else if (!spec.family().ratio().isEmpty()) addRatios(json, rows);
    if (!inference.hasCovariance()) return;
    addTermTests(json.putObject("term_tests"), spec, inference);
    if (spec.dimension() > WIDEST_COVARIANCE) return;
    ArrayNode matrix = json.putArray("covariance");
    for (int i = 0; i < spec.dimension(); i++) {
      ArrayNode line = matrix.addArray();
      for (int j = 0; j < spec.dimension(); j++) line.add(finite(inference.covariance(i, j)));
    }
  }

  /** A test for each term of several coefficients; null where there can be none. */
  private static void addTermTests(ObjectNode json, ModelSpec spec, Inference inference) {
    FeatureNames.byTerm(spec.schema())
        .forEach(
            (term, features) -> {
              if (features.size() * Math.max(1, spec.scores() - 1) > 1)
                json.set(
                    term, inference.jointly(spec, features).map(ChiSquared::toJson).orElse(null));
            });
  }

  /** Each class against the reference class. */
  private static void addContrasts(ObjectNode json, ModelSpec spec, Inference inference) {
    List<String> classes = spec.schema().getClassesList();
    int reference = Math.max(0, classes.indexOf(spec.schema().getReferenceClass()));
    ArrayNode names = json.put("reference", classes.get(reference)).putArray("classes");
    List<List<Wald>> rows = new ArrayList<>();
    for (int k = 0; k < classes.size(); k++) {
      if (k == reference) continue;
      names.add(classes.get(k));
      int first = k * spec.width();
      rows.add(
          IntStream.range(0, spec.width())
              .mapToObj(j -> inference.ofDifference(first + j, reference * spec.width() + j))
              .toList());
    }
    put(json, "estimates", rows, wald -> finite(wald.estimate()));
    addTests(json, rows);
    addRatios(json, rows);
  }

  private static void addTests(ObjectNode json, List<List<Wald>> rows) {
    put(json, "standard_errors", rows, wald -> finite(wald.error()));
    put(json, "statistics", rows, wald -> finite(wald.statistic()));
    put(json, "p_values", rows, wald -> finite(wald.p()));
    put(json, "confidence_intervals", rows, wald -> interval(wald.low(), wald.high()));
  }

  private static void addRatios(ObjectNode json, List<List<Wald>> rows) {
    put(json, "ratios", rows, wald -> finite(StrictMath.exp(wald.estimate())));
    put(
        json,
        "ratio_intervals",
        rows,
        wald -> interval(StrictMath.exp(wald.low()), StrictMath.exp(wald.high())));
  }

  private static void put(
      ObjectNode json, String key, List<List<Wald>> rows, Function<Wald, JsonNode> part) {
    ArrayNode table = json.putArray(key);
    for (List<Wald> row : rows) row.stream().map(part).forEach(table.addArray()::add);
  }

  private static JsonNode interval(double low, double high) {
    return JsonNodeFactory.instance.arrayNode().add(finite(low)).add(finite(high));
  }
}
