"""The steps of a study, beside pandas and statsmodels on the pooled rows."""

import tempfile
import unittest

import numpy as np
import pandas as pd
from numpy.testing import assert_allclose
from statsmodels.duration.survfunc import SurvfuncRight, survdiff

import frost
from sites import patients, split

FRAME = patients()
STAGES = ["low", "mid, or so", "high"]


class StudyTest(unittest.TestCase):
    def test_describe_keeps_gaps_and_the_order_of_categories(self) -> None:
        frame = FRAME[["age", "stage", "arm"]].assign(arm=pd.Categorical(FRAME.arm, ["b", "a"]))
        frame.iloc[:10] = np.nan
        table = frost.describe(".", split(frame), by="arm")
        age = table[table.column == "age"].set_index("group")
        self.assertEqual(list(age.index), ["", "b", "a"])
        self.assertEqual((age.rows[""], age.missing[""]), (590, 10))
        assert_allclose(age["mean"][1:], frame.groupby("arm", observed=True).age.mean(), rtol=1e-12)
        arms = frame.groupby("arm", observed=True).age
        assert_allclose(age.std_difference[""], np.ptp(arms.mean().to_numpy()) / np.sqrt(arms.var().mean()), rtol=1e-10)
        self.assertEqual(list(age.group_rows), [600, *arms.size()])
        stage = table[(table.column == "stage") & (table.group == "")]
        self.assertEqual(list(zip(stage.level, stage.rows)), [(name, (frame.stage == name).sum()) for name in STAGES])

    def test_survival_and_its_stored_run(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            table = frost.survival("Surv(days, ill) ~ stage", split(FRAME), grid=30, out=folder)
            self.assertEqual(frost.load(folder).attrs["log_rank"], table.attrs["log_rank"])
        self.assertEqual([group.removeprefix("stage=") for group in table.group.unique()], STAGES)
        days, low = np.ceil(FRAME.days / 30) * 30, FRAME.stage == "low"
        curve = table[(table.group == table.group[0]) & (table.events > 0)]
        assert_allclose(curve.survival, SurvfuncRight(days[low], FRAME.ill[low]).surv_prob, rtol=1e-9, atol=1e-12)
        chi_squared, _ = survdiff(days, FRAME.ill, FRAME.stage.cat.codes)
        assert_allclose(table.attrs["log_rank"]["chi_squared"], chi_squared, rtol=1e-9)
        self.assertIn("log_rank: ", table._repr_html_())

    def test_strata_leave_the_curves_and_their_order(self) -> None:
        table = frost.survival("Surv(days, ill) ~ stage + strata(arm)", split(FRAME), grid=30)
        self.assertEqual(list(table.group.unique()), STAGES)
        chi_squared, _ = survdiff(np.ceil(FRAME.days / 30), FRAME.ill, FRAME.stage.cat.codes, strata=FRAME.arm)
        assert_allclose(table.attrs["log_rank"]["chi_squared"], chi_squared, rtol=1e-9)
        self.assertIn("stratified_by arm", repr(table))
        self.assertEqual(list(table.remaining), list(table.at_risk - table.events - table.censored))
        self.assertTrue(table.lower[0] < table.survival[0] < table.upper[0])

    def test_groups_of_two_columns_keep_their_order_and_durations_are_days(self) -> None:
        frame = FRAME.assign(days=pd.to_timedelta(FRAME.days, "D"))
        table = frost.survival("Surv(days, ill) ~ stage + arm", split(frame), grid=pd.Timedelta(weeks=10))
        self.assertEqual(list(table.group.unique()), [f"stage={stage}, arm={arm}" for stage in STAGES for arm in "ab"])
        first = FRAME[(FRAME.stage == "low") & (FRAME.arm == "a") & (FRAME.days <= 70)]
        self.assertEqual((table.time[0], table.events[0]), (70, first.ill.sum()))

    def test_a_described_column_may_have_a_comma_in_its_name(self) -> None:
        table = frost.describe(["age, years"], split(FRAME.rename(columns={"age": "age, years"})))
        self.assertEqual(list(table.column), ["age, years"])
        assert_allclose(table["mean"], FRAME.age.mean(), rtol=1e-12)

    def test_score_takes_a_fit(self) -> None:
        fit = frost.fit("ill ~ age + stage", split(FRAME))
        table = frost.score(fit, split(FRAME))
        assert_allclose(table.attrs["scores"]["log_loss"], -fit.llf / fit.nobs, rtol=1e-9)
        self.assertEqual(table.rows.sum(), len(FRAME))
        # On a fit's own rows the slope is 1.
        slope = table.scores.loc["calibration_slope"]
        assert_allclose(slope, [1, table.attrs["score_errors"]["calibration_slope"],
                                1 - 1.959964 * slope.std_error, 1 + 1.959964 * slope.std_error], rtol=1e-6)
        self.assertTrue(np.isnan(table.scores.std_error["accuracy"]))
