"""Fits of frames, beside statsmodels on the pooled rows."""

import json
import subprocess
import sys
import tempfile
import unittest
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import statsmodels.formula.api as smf
from numpy.testing import assert_allclose

import frost
from sites import patients, pooled, split

FRAME = patients()


class FitTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def assert_same(self, ours: frost.Fit, theirs: Any) -> None:
        self.assertEqual(ours.outcome, "converged")
        names = list(theirs.params.index)
        self.assertCountEqual(ours.names, names)
        for name in "params", "bse", "tvalues", "pvalues":
            assert_allclose(getattr(ours, name)[names], getattr(theirs, name), rtol=1e-6, err_msg=name)
        for alpha in 0.05, 0.2:
            assert_allclose(ours.conf_int(alpha).loc[names], theirs.conf_int(alpha), rtol=1e-6)
        assert_allclose(ours.cov_params().loc[names, names], theirs.cov_params(), rtol=1e-6, atol=1e-12)
        assert_allclose([ours.nobs, ours.df_resid, ours.llf], [theirs.nobs, theirs.df_resid, theirs.llf], rtol=1e-9)

    def test_cox_with_late_entry_and_its_test_of_proportional_hazards(self) -> None:
        frame = FRAME.assign(entry=FRAME.days * (FRAME.index % 4) / 8, site=FRAME.index % 3)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            ours = frost.fit("Surv(entry, days, ill) ~ age + stage", split(frame), model="cox")
        theirs = smf.phreg("days ~ age + stage", pooled(frame), status="ill", entry="entry", strata="site").fit()
        assert_allclose(ours.params["age"], theirs.params[-1], rtol=1e-6)
        tests = ours.proportional_hazards
        self.assertEqual(list(tests.degrees_of_freedom.items()), [("age", 1), ("stage", 2), ("(all)", 3)])
        self.assertEqual(tests.p_value["(all)"], ours.model["proportional_hazards"]["(all)"]["p_value"])
        with self.assertRaisesRegex(frost.FrostError, "penalty"):
            frost.fit("Surv(days, ill) ~ age", split(frame), model="cox", l2=1).proportional_hazards

    def test_logistic_with_gaps_predicts_and_is_stored(self) -> None:
        frame = FRAME.assign(age=FRAME.age.mask(FRAME.index % 50 == 7))
        formula = "ill ~ age + stage * arm"
        with self.assertWarnsRegex(frost.FrostWarning, "age") as caught:
            ours = frost.fit(formula, split(frame))
        self.assertEqual(caught.filename, __file__)
        theirs = smf.logit(formula, pooled(frame)).fit(disp=False)
        self.assert_same(ours, theirs)
        self.assertEqual(ours.names[:4], ["Intercept", "age", "stage[T.mid, or so]", "stage[T.high]"])

        new = pooled(frame).iloc[20:0:-1].drop(columns="ill")
        with self.assertWarns(frost.FrostWarning):
            pd.testing.assert_series_equal(ours.predict(new), theirs.predict(new), rtol=1e-7)

        (self.folder / "describe.csv").touch()
        self.assertRaisesRegex(frost.FrostError, "another run", ours.save, self.folder)
        (self.folder / "describe.csv").unlink()
        ours.save(self.folder)
        pd.testing.assert_series_equal(frost.load(self.folder).bse, ours.bse, check_exact=True)
        self.assertRegex(str(ours.summary()), r"\nstage\[T.high\] +%.6g " % ours.params["stage[T.high]"])

    def test_linear_has_t_statistics_and_shows_text_as_text(self) -> None:
        frame = FRAME.assign(arm=FRAME.arm.map({"a": "<a>", "b": "=<b>"}))
        ours = frost.fit("weight ~ 0 + arm + age", split(frame), model="linear")
        self.assert_same(ours, smf.ols("weight ~ 0 + arm + age", frame).fit())
        self.assertIn("<td>arm[=&lt;b&gt;]</td>", ours._repr_html_())

    def test_poisson_of_one_frame_with_robust_errors(self) -> None:
        ours = frost.fit("visits ~ age + stage", FRAME, agents=4, model="poisson", errors="robust",
                         reference={"stage": "high"})
        frame = FRAME.assign(stage=FRAME.stage.cat.set_categories(["high", "low", "mid, or so"]))
        self.assert_same(ours, smf.poisson("visits ~ age + stage", frame).fit(disp=False, cov_type="HC0"))

    def test_softmax_compares_with_the_first_category(self) -> None:
        ours = frost.fit("stage ~ weight", split(FRAME), model="softmax")
        theirs = smf.mnlogit("code ~ weight", FRAME.assign(code=FRAME.stage.cat.codes)).fit(disp=False)
        classes = ["mid, or so", "high"]
        assert_allclose(ours.params[classes], theirs.params, rtol=1e-6)
        assert_allclose(ours.bse[classes], theirs.bse, rtol=1e-6)
        assert_allclose(ours.cov_params().loc[classes, classes], theirs.cov_params(), rtol=1e-6)
        assert_allclose(ours.predict(FRAME[:5])[["low", *classes]], theirs.predict(FRAME[:5]), rtol=1e-6)

    def test_types_are_kept(self) -> None:
        draw = np.random.default_rng(2)
        rows = len(FRAME)
        frame = pd.DataFrame({
            "country": draw.choice(["#1", "NA", "?", "no", "No", 'a "b",\nc', "é"], rows),
            "code": draw.choice(["250.1", "250.10", "007"], rows),
            "grade": pd.Categorical(draw.choice([10, 2, 1], rows), [10, 1, 2]),
            "smokes": draw.random(rows) < 0.5,
            "dose": draw.choice([1.125, 2.375, 3.625], rows).astype("float32"),
            "count": pd.array(draw.integers(100, 999, rows), dtype="Int64"),
            "end": pd.Categorical(np.where(FRAME.ill, "dead", "well"), ["well", "dead"]),
            "unread, too": pd.Categorical(FRAME.ill),
            "unread": pd.Timestamp("2020-01-01")})
        frame.loc[5, "count"] = pd.NA
        frame.loc[6, "country"] = None
        terms = "country + code + grade + smokes + dose + count"
        with self.assertWarns(frost.FrostWarning):
            ours = frost.fit("end ~ " + terms, split(frame))
        plain = frame.assign(ill=FRAME.ill, count=frame["count"].astype(float))
        theirs = smf.logit("ill ~ " + terms, plain).fit(disp=False)
        self.assert_same(ours, theirs)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            assert_allclose(ours.predict(frame), theirs.predict(plain), rtol=1e-6)

    def test_dates_durations_and_huge_integers(self) -> None:
        frame = FRAME.assign(seen=pd.Timestamp("2020-01-01") + pd.to_timedelta(FRAME.index % 5, "D"),
                             stay=pd.to_timedelta(FRAME.visits, "D"), key=2 ** 62 + FRAME.index % 2)
        ours = frost.fit("weight ~ stay + factor(key)", frame.groupby("arm"), model="linear", subset='seen != "2020-01-02"')
        theirs = smf.ols("weight ~ visits + C(key % 2)", frame[frame.seen != "2020-01-02"]).fit()
        self.assertEqual((ours.nobs, ours.names[2]), (480, f"factor(key)[T.{2 ** 62 + 1}]"))
        assert_allclose(ours.params, theirs.params.iloc[[0, 2, 1]], rtol=1e-6)

    def test_bounds_take_a_fits_labels_and_predict_a_dict(self) -> None:
        ours = frost.fit("ill ~ stage", split(FRAME), bounds={"stage[T.high]": (None, 0)})
        self.assertEqual(ours.params["stage[T.high]"], 0)
        assert_allclose(ours.predict({"stage": ["high"]}), 1 / (1 + np.exp(-ours.params["Intercept"])))

    def test_frames_files_processes_and_the_command_give_the_same_bits(self) -> None:
        frames = dict(zip(["east", "north", "west"], split(FRAME.drop(columns="stage"))))
        files = [self.folder / f"{name}.csv" for name in frames]
        for file, frame in zip(files, frames.values()):
            frame.to_csv(file, index=False, float_format="%.17g")
        out = self.folder / "out"
        subprocess.run([sys.executable, "-m", "frost", "simulate", "--formula", "ill ~ age + site", "--out", out,
                        *(f"--data={file}" for file in files)], check=True, capture_output=True, timeout=300)
        ours = frost.fit("ill ~ age + site", {**frames, "west": files[2]}, processes=True)
        self.assertEqual(ours.model, json.loads((out / "model.json").read_text()))
        self.assertRegex(ours.details["command"], "^frost run ")

    def test_a_run_that_falls_short_warns_and_returns(self) -> None:
        with self.assertWarnsRegex(frost.FrostWarning, "^limit-reached: "):
            ours = frost.fit("ill ~ age", split(FRAME), max_rounds=2)
        self.assertEqual((ours.outcome, ours.converged), ("limit-reached", False))
        self.assertEqual(list(ours.params.index), ["Intercept", "age"])
        with self.assertRaisesRegex(frost.FrostError, "no standard errors"):
            ours.bse

    def test_bad_input_names_the_frame_and_its_row(self) -> None:
        frame = FRAME.set_axis([f"p{i}" for i in FRAME.index])
        frame["note"] = "two\nlines"
        frame.loc["p4", "age"] = np.nan
        with self.assertWarnsRegex(frost.FrostWarning, "frame 'site-2': dropped 1 .* first at row p4"):
            frost.fit("ill ~ age", split(frame))
        frame.loc["p4", "age"] = np.inf
        with self.assertRaisesRegex(frost.FrostError, "^frame 'site-2', row p4: .*'age'"):
            frost.fit("ill ~ age", split(frame))
        with self.assertRaisesRegex(frost.FrostError, "Did you mean --tolerance"):
            frost.fit("ill ~ age", split(FRAME), tolerence=1)
        with self.assertRaisesRegex(frost.FrostError, "Give the fit itself"):
            frost.fit("ill ~ age", split(FRAME), start=pd.Series({"Intercept": 0.0, "age": 1.0}))

    def test_what_is_no_site_is_refused(self) -> None:
        reversed_stages = FRAME.assign(stage=FRAME.stage.cat.reorder_categories(FRAME.stage.cat.categories[::-1]))
        cases: list[tuple[Any, str]] = [
            ([], "no site"), ([np.zeros((2, 2))], "site-1 is a ndarray"), ({"../a": FRAME}, "cannot name a site"),
            ({1: FRAME, "1": FRAME}, "Two sites"), ([pd.DataFrame()], "no columns"),
            ([FRAME, reversed_stages], "different orders")]
        for sites, message in cases:
            with self.subTest(message), self.assertRaisesRegex(frost.FrostError, message):
                frost.fit("ill ~ age", sites)
        for folder in self.folder, self.folder / "absent":
            self.assertRaises(frost.FrostError, frost.load, folder)

    def test_files_need_no_pandas(self) -> None:
        FRAME.to_csv(self.folder / "all.csv", index=False)
        script = """import sys
sys.modules["pandas"] = None
import frost
print(frost.fit("weight ~ age", sys.argv[1], agents=3, model="linear").params.tolist())"""
        printed = subprocess.check_output([sys.executable, "-c", script, self.folder / "all.csv"], timeout=300)
        assert_allclose(json.loads(printed), smf.ols("weight ~ age", FRAME).fit().params, rtol=1e-7)
