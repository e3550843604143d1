package frost.model.study;

import static org.assertj.core.api.Assertions.assertThat;

import frost.core.internal.sum.Sum;
import frost.data.table.SitePolicy;
import frost.data.table.TrainingTable;
import frost.model.family.Families;
import frost.proto.v1.ColumnOutline;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Spelling;
import frost.proto.v1.Term;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Sites that read their own files and share a sum, each on a thread of its own. */
final class Sites {
  private Sites() {}

  static TrainingTable read(Path file, String text, ReadOptions options, int minRows)
      throws IOException {
    return TrainingTable.read(
        Files.writeString(file, text),
        options,
        Families.named(options.getModel()).label(),
        new SitePolicy(minRows, List.of()));
  }

  /** The columns of a site that has every category. */
  static Schema.Builder schema(TrainingTable table) {
    Schema.Builder schema = Schema.newBuilder().setModel(table.options().getModel());
    for (ColumnOutline column : table.describe().getColumnsList())
      schema
          .addColumnsBuilder()
          .setName(column.getName().getText())
          .addAllCategories(column.getCategoriesList().stream().map(Spelling::getText).toList());
    return schema;
  }

  /** As the coordinator completes it for a site with that --min-rows. */
  static Schema gated(Schema.Builder schema, int minRows) {
    if (minRows > 0) schema.getGateBuilder().setMinRows(minRows);
    return schema.setFineQuantiles(true).setEvidence(true).build();
  }

  /** What each site returns. Every term of the first site goes to {@code sent}. */
  static <T> List<T> together(
      int count, Consumer<Sum.Term> sent, BiFunction<Integer, Sum, T> work) {
    Sum.Term[] terms = new Sum.Term[count];
    Phaser meeting = new Phaser(count);
    List<CompletableFuture<T>> results = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int site = i;
      Sum sum =
          new Sum() {
            @Override
            public double[] of(Term term) {
              if (site == 0) sent.accept(term);
              terms[site] = term;
              meeting.arriveAndAwaitAdvance();
              double[] totals = new double[term.free().length + term.fixed().length];
              for (Term one : terms) {
                double[] figures =
                    DoubleStream.concat(Arrays.stream(one.free()), Arrays.stream(one.fixed()))
                        .toArray();
                assertThat(figures).hasSameSizeAs(totals);
                Arrays.setAll(totals, k -> totals[k] + figures[k]);
              }
              meeting.arriveAndAwaitAdvance();
              return totals;
            }

            @Override
            public double[] first(double[] values) {
              throw new UnsupportedOperationException();
            }
          };
      results.add(
          CompletableFuture.supplyAsync(
              () -> {
                try {
                  return work.apply(site, sum);
                } finally {
                  meeting.arriveAndDeregister();
                }
              },
              task -> new Thread(task).start()));
    }
    return results.stream().map(CompletableFuture::join).toList();
  }
}
