// What only a report has: warnings, the model, its scores, and how to repeat the run.

/** Beside those that the command gives. */
const STUDY_SETTINGS = ['agents', 'on-agent-loss'];

function showResults(results) {
  const { headline, warnings, model, findings, limits, no_table: noTable, periods, tests, command, configuration } = results;
  fill('warnings', ...warnings.map((warning) => element('li', 'warn', warning)));
  say('headline', headline);
  byId('model-card').hidden = !model && !noTable;
  say('model-note', noTable);
  byId('term-filter').hidden = !model;
  if (model) showModel(model);
  if (model) byId('model-card').after(...model.tests.map(sheetCard));
  if (model && periods != null) say('model-note', 'These are the estimates of the last period.');
  if (limits) byId('model-card').before(sheetCard(limits));
  if (findings) showFindings(findings, results);
  if (tests.length > 0) showTests(tests);
  byId('setup-card').hidden = false;
  fill('command', ...wholeWords(command));
  // A step of a study has no solver, and its figures are the same on any network.
  const matters = ([name]) => !findings || STUDY_SETTINGS.includes(name) || command.split(/[ =]/).includes(`--${name}`);
  fill('configuration', ...Object.entries(configuration).filter(matters).map(([name, value]) => {
    const text = [value].flat().join(', ');
    const entry = definition(name, text || UNKNOWN);
    entry.classList.toggle('long', text.length > 40);
    return entry;
  }));
}

function showTests(tests) {
  const scores = new Set(tests.flatMap(({ agent, file, rows, ...rest }) => Object.keys(rest)));
  byId('tests-card').hidden = false;
  fill('tests', table([
    { title: 'File', text: true, cell: (test) => test.file || UNKNOWN },
    { title: 'Agent', text: true, cell: (test) => test.agent },
    { title: 'Rows', cell: (test) => count(test.rows) },
    ...[...scores].map((name) => ({
      title: name.replaceAll('_', ' '),
      cell: (test) => figure(test[name], 4),
    })),
  ], tests));
}
