// A report holds its run; the live page asks for it. Both show it with the same views.

let shownRun = null;

function show(run) {
  shownRun = run;
  diagnose(run);
  document.body.classList.toggle('finished', run.finished);
  byId('ended').hidden = !run.finished || 'results' in run;
  showStatus(run);
  showAgents(run);
  showEvents(run);
  redraw();
}

function redraw() {
  if (!shownRun) return;
  showNetwork(shownRun);
  showCharts(shownRun);
}

const resizes = new ResizeObserver(() => requestAnimationFrame(redraw));
for (const chart of document.querySelectorAll('.chart')) resizes.observe(chart);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);
byId('loss-gap').addEventListener('change', redraw);

const embedded = JSON.parse(byId('run').textContent);
if (embedded) {
  showResults(embedded.results);
  show(embedded);
} else {
  follow(show);
}
