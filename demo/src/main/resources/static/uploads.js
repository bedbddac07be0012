const MB = 1024 * 1024;
const find = selector => document.querySelector(selector);
const { url, maxSize } = find('#files').dataset;

// The token stays in this object only, so a reload locks the page.
const headers = {};

async function get(address) {
  const response = await fetch(address, { headers });
  if (!response.ok) {
    throw new Error((await response.json()).detail);
  }
  return response;
}

async function reporting(action) {
  find('#problem').textContent = '';
  try {
    await action();
  } catch (error) {
    find('#problem').textContent = error.message;
  }
}

// A plain link cannot carry the token.
async function download({ name, clientName }) {
  const response = await get(`${url}/${encodeURIComponent(name)}`);
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: clientName }).click();
  URL.revokeObjectURL(href);
}

async function showStored() {
  const files = await (await get(url)).json();
  const rows = find('#stored tbody');
  rows.replaceChildren();
  for (const file of files) {
    const link = Object.assign(document.createElement('button'), { className: 'link', textContent: file.clientName });
    link.addEventListener('click', () => reporting(() => download(file)));
    const row = rows.insertRow();
    row.insertCell().append(link);
    row.insertCell().append(file.size < MB ? `${file.size} bytes` : `${(file.size / MB).toFixed(1)} MB`);
    row.insertCell().append(new Date(file.modified).toLocaleString());
  }
  find('#stored').hidden = files.length === 0;
  find('#empty').hidden = files.length > 0;
}

function showOutcome(file, message) {
  file.previewElement.querySelector('small').textContent = message;
}

const dropzone = new Dropzone('#drop', {
  url,
  chunking: true,
  chunkSize: MB,
  retryChunks: true,
  maxFilesize: maxSize / MB,
  createImageThumbnails: false,
  previewsContainer: '#queue',
  previewTemplate: find('#queued').innerHTML,
});

dropzone.on('success', (file, result) => {
  showOutcome(file, result.message);
  reporting(showStored);
});
dropzone.on('error', (file, problem, request) =>
  showOutcome(file, request?.status === 0 ? 'The server cannot be reached.' : problem.detail ?? problem));

find('#unlock').addEventListener('submit', event => {
  event.preventDefault();
  headers.Authorization = `Bearer ${find('#token').value.trim()}`;
  dropzone.options.headers = headers;
  reporting(async () => {
    await showStored();
    find('#unlock').hidden = true;
    find('#files').hidden = false;
  });
});
