// A report holds its run; the live page asks for it. Both show it with the same views.

let shownRun = null;

function show(run) {
  shownRun = run;
  diagnose(run);
  document.body.classList.toggle('finished', run.finished);
  showStatus(run);
  showAgents(run);
  showEvents(run);
  redraw();
}

function redraw() {
  if (!shownRun) return;
  fitTables();
  showTrack(shownRun);
  for (const fit of sheetFitters) fit();
  if (shownRun.results?.findings) {
    drawFindings(shownRun.results.findings);
  } else {
    showNetwork(shownRun);
    showCharts(shownRun);
  }
}

function onPaper(on) {
  document.documentElement.classList.toggle('paper', on);
  redraw();
}

const resizes = new ResizeObserver(() => requestAnimationFrame(redraw));
resizes.observe(document.body);
for (const chart of document.querySelectorAll('.chart')) {
  resizes.observe(chart);
  offerToSave(chart);
}
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);

// Drawings and tables are fitted by script, which runs before printing but not during it.
addEventListener('beforeprint', () => onPaper(true));
addEventListener('afterprint', () => onPaper(false));
byId('loss-gap').addEventListener('change', redraw);

const embedded = JSON.parse(byId('run').textContent);
if (embedded) {
  showResults(embedded.results);
  show(embedded);
} else {
  follow(show);
}
