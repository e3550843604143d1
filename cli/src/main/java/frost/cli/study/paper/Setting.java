package frost.cli.study.paper;

import frost.cli.study.output.Folder;
import frost.core.analysis.Rules;

/**
 * What the experiments share.
 *
 * @deprecated Only programs written against release 0.1.0 use it.
 */
@Deprecated
public record Setting(long seed, Rules rules, Folder folder) {}
