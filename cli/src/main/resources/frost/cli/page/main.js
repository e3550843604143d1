// A report holds its run; the live page asks for it.

const embedded = JSON.parse(byId('run').textContent);
if (embedded) showStatus(embedded);
else follow(showStatus);
