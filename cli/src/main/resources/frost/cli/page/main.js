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
  showNetwork(shownRun);
  if (shownRun.results?.findings) drawFindings(shownRun.results.findings);
  else showCharts(shownRun);
}

const resizes = new ResizeObserver(() => requestAnimationFrame(redraw));
for (const chart of document.querySelectorAll('.chart')) resizes.observe(chart);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);

// Drawings and tables are fitted by script, which runs before printing but not during it.
for (const event of ['beforeprint', 'afterprint']) {
  addEventListener(event, () => {
    document.documentElement.classList.toggle('paper', event === 'beforeprint');
    redraw();
  });
}
byId('loss-gap').addEventListener('change', redraw);

const embedded = JSON.parse(byId('run').textContent);
if (embedded) {
  showResults(embedded.results);
  show(embedded);
} else {
  follow(show);
}
