package frost.agent.data;

import com.google.protobuf.ByteString;
import frost.agent.site.Site;
import frost.core.objective.Objective;
import frost.data.Text;
import frost.data.encoding.EncodedRows;
import frost.data.table.OwnFormat;
import frost.data.table.SitePolicy;
import frost.data.table.TrainingTable;
import frost.model.family.Families;
import frost.model.family.ModelSpec;
import frost.model.gate.FitCells;
import frost.model.site.Predictor;
import frost.model.site.SiteModel;
import frost.model.study.OwnRows;
import frost.proto.v1.Configure;
import frost.proto.v1.CostSettings;
import frost.proto.v1.Description;
import frost.proto.v1.FitStatistics;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.ScoreRequest;
import frost.proto.v1.Scores;
import frost.proto.v1.Thresholds;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A site whose objective is a built-in model on its own table. */
public final class TableSite implements Site {
  private final @Nullable Path data;
  private final @Nullable Path test;
  private final SitePolicy policy;
  private @Nullable TrainingTable table;
  private @Nullable ReadOptions readWith;
  private @Nullable Encoded encoded;
  private @Nullable SiteModel model;
  private @Nullable ByteString digest;

  /** Whether the job goes without this site's rows. */
  private boolean separated;

  private record Encoded(Schema schema, EncodedRows training, @Nullable Predictor test) {}

  private TableSite(
      @Nullable Path data, @Nullable TrainingTable table, @Nullable Path test, SitePolicy policy) {
    this.policy = policy;
    this.data = data;
    this.table = table;
    this.test = test;
  }

  /** The file is read when the site is first asked to describe it. */
  public static TableSite of(Path data, @Nullable Path test) {
    return new TableSite(data, null, test, SitePolicy.OPEN);
  }

  /**
   * The same, with limits that no job can override.
   *
   * @param minRows the fewest rows that the site, or any category or indicator at it, may rest on
   * @param columns the only columns that a job may read; empty if it may read all
   */
  public static TableSite of(Path data, @Nullable Path test, int minRows, List<String> columns) {
    return of(
        data, test, new SitePolicy(minRows, 0, columns, null, OwnFormat.NONE, TableSite::log));
  }

  /** The same with all that {@code frost agent} can state. The policy's type is internal. */
  public static TableSite of(Path data, @Nullable Path test, SitePolicy policy) {
    return new TableSite(data, null, test, policy);
  }

  public static TableSite of(Table table, @Nullable Path test) {
    return of(table, test, SitePolicy.OPEN);
  }

  /** Internal: with a part of a table that was read within the same limits. */
  public static TableSite of(Table table, @Nullable Path test, SitePolicy policy) {
    return new TableSite(null, table.content(), test, policy);
  }

  @Override
  public Description describe(ReadOptions options) {
    if (data != null && !options.equals(readWith)) {
      table =
          TrainingTable.readSite(data, options, Families.named(options.getModel()).label(), policy);
      readWith = options;
      encoded = null;
      model = null;
      digest = null;
    }
    // A description and a curve withhold what a model must refuse.
    if (policy.minRows() > 1
        && table().size() > 0
        && (!options.hasStudy() || options.getStudy().hasScore()))
      FitCells.checkOwn(table(), policy.minRows());
    Description.Builder told = table().describe(policy.leastTold()).toBuilder();
    if (table().size() >= policy.leastTold())
      told.addAllSeparatedBy(
          table().separatedBy(Families.named(table().options().getModel()).label()));
    Thresholds thresholds = policy.thresholds(options);
    if (thresholds.getSerializedSize() > 0) told.setThresholds(thresholds);
    // Were only a small site to keep its number back, the total would tell it.
    if (thresholds.getMinPooled() > 0) told.clearRows().setRowsWithheld(true);
    return told.build();
  }

  @Override
  public Objective objective(Schema schema, double l2, int agents, double huberDelta) {
    return model(ModelSpec.of(schema, l2, huberDelta, CostSettings.getDefaultInstance()))
        .cost(agents);
  }

  @Override
  public Objective objective(Configure epoch) {

    separated =
        epoch.getSitesCount() > epoch.getId()
            && epoch.getSchema().getSeparatedSitesList().contains(epoch.getSites(epoch.getId()));
    return model(epoch).cost(epoch.getAgents());
  }

  @Override
  public Optional<FitStatistics> statistics(Configure epoch, double[] x, ScoreRequest request) {
    return Optional.of(model(epoch).statistics(x, request));
  }

  @Override
  public Optional<Scores> score(Schema schema, double[] x) {
    Predictor heldOut = encoded(schema).test;
    return heldOut == null ? Optional.empty() : heldOut.score(x);
  }

  @Override
  public Optional<OwnRows> rows() {
    return Optional.of(new OwnRows(counted(), policy.minRows()));
  }

  @Override
  public ByteString digest() {
    if (digest == null) digest = table().digest();
    return digest;
  }

  private SiteModel model(Configure epoch) {
    return model(
        ModelSpec.of(epoch.getSchema(), epoch.getL2(), epoch.getHuberDelta(), epoch.getCost()));
  }

  private SiteModel model(ModelSpec spec) {
    if (model == null || !model.spec().equals(spec)) {
      model = new SiteModel(spec, encoded(spec.schema()).training);
      warnIfExposed(spec.dimension());
    }
    return model;
  }

  /**
   * For the site's own operator. Whoever splits one file reads the coordinator's warning instead.
   */
  private void warnIfExposed(int parameters) {
    if (table().rows() >= parameters
        || table().rows() == 0
        || table().describe().getCoding().getDealt()) return;
    LoggerFactory.getLogger(TableSite.class)
        .warn(
            "{} has {} for {} parameters, so in a run without masks, or of two sites, its sums"
                + " reveal its rows to the other agents. --min-rows refuses such a job.",
            data == null ? "This site" : "The site that holds " + data,
            Text.count(table().rows(), "row"),
            parameters);
  }

  private Encoded encoded(Schema schema) {
    if (encoded == null || !encoded.schema.equals(schema)) {
      Predictor heldOut =
          test == null ? null : Predictor.forTest(test, schema, table().options(), policy);
      encoded =
          new Encoded(
              schema, counted().encode(schema, Families.named(schema.getModel()).label()), heldOut);
    }
    return encoded;
  }

  private static void log(String warning) {
    LoggerFactory.getLogger(TableSite.class).warn("{}", warning);
  }

  private TrainingTable counted() {
    return separated ? TrainingTable.empty(table().options(), "") : table();
  }

  private TrainingTable table() {
    if (table == null) throw new IllegalStateException("describe comes first");
    return table;
  }
}
