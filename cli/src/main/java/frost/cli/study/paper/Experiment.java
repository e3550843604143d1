package frost.cli.study.paper;

import frost.study.paper.Claim.Verdict;
import java.util.List;

/**
 * Runs methods, saves a figure, and says which claims held. An observation counts as holding.
 *
 * @deprecated Only programs written against release 0.1.0 use it.
 */
@Deprecated
public interface Experiment {
  List<Claim> run(Setting setting);

  static List<Experiment> all() {
    return frost.study.paper.Experiment.all().stream().map(Experiment::face).toList();
  }

  private static Experiment face(frost.study.paper.Experiment experiment) {
    return setting ->
        experiment
            .run(
                new frost.study.paper.Setting(
                    setting.seed(), setting.rules(), setting.folder().unwrap()))
            .stream()
            .map(
                claim ->
                    new Claim(
                        claim.source(),
                        claim.statement(),
                        claim.verdict() != Verdict.FAILS,
                        claim.evidence()))
            .toList();
  }
}
