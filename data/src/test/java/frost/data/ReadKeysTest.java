package frost.data;

import static org.assertj.core.api.Assertions.assertThat;

import frost.proto.v1.Errors;
import frost.proto.v1.ReadOptions;
import org.junit.jupiter.api.Test;

class ReadKeysTest {
  @Test
  void aJobReadsAsTheFlagsThatGaveIt() {
    ReadOptions.Builder job =
        ReadOptions.newBuilder().setModel("cox").setFormula("Surv(t, s) ~ a").setHeader(false);
    job.setErrors(Errors.ERRORS_ROBUST).addColumnNaBuilder().setColumn("a").addMarks("-9");
    assertThat(ReadKeys.given(job.build()))
        .hasToString(
            "{model=[cox], header=[no], formula=[Surv(t, s) ~ a], errors=[robust],"
                + " column-na=[a=-9]}");
    job.clearErrors()
        .clearColumnNa()
        .clearHeader()
        .getStudyBuilder()
        .getSurvivalBuilder()
        .setGrid(30);
    assertThat(ReadKeys.given(job.build())).hasToString("{grid=[30.0], survival=[Surv(t, s) ~ a]}");
  }
}
