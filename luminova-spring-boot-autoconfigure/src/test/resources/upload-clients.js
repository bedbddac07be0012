// Drives each upload client for UploadClientsTest. Every one sends chunks of 256 KB unless the options say otherwise.
const CHUNK = 256 * 1024;

// Counts the chunks that Resumable.js or flow.js sends, and sends those after `stopAfter` to an address that refuses them.
function counting(options, ok) {
  const open = XMLHttpRequest.prototype.open;
  let chunks = 0;
  XMLHttpRequest.prototype.open = function (method, url, ...rest) {
    const stopped = method !== 'GET' && ++chunks > options.stopAfter;
    open.call(this, method, stopped ? '/nowhere' : url, ...rest);
  };
  return () => ok('after ' + chunks + ' chunks');
}

const clients = {
  dropzone(file, options, ok, error) {
    new Dropzone(document.body.appendChild(document.createElement('div')), {
      url: '/chunks', chunking: true, chunkSize: CHUNK, createImageThumbnails: false, ...options,
    })
      .on('success', () => ok())
      .on('error', (sent, answer) => error(JSON.stringify(answer)))
      .addFile(file);
  },
  plupload(file, options, ok, error) {
    new plupload.Uploader({
      browse_button: 'pick', url: '/chunks', chunk_size: CHUNK, runtimes: 'html5', ...options,
      init: {
        PostInit: (uploader) => uploader.addFile(file),
        FilesAdded: (uploader) => uploader.start(),
        FileUploaded: (uploader, sent, answer) => ok(JSON.parse(answer.response).name),
        Error: (uploader, failure) => error(failure.message + failure.response),
      },
    }).init();
  },
  resumable(file, options, ok, error) {
    const client = new Resumable({ target: '/chunks', chunkSize: CHUNK, ...options });
    client.on('chunkingComplete', () => setTimeout(client.upload));
    client.on('fileSuccess', counting(options, ok));
    client.on('fileError', (sent, answer) => error(answer));
    client.addFile(file);
  },
  flow(file, options, ok, error) {
    const client = new Flow({ target: '/chunks', chunkSize: CHUNK, ...options });
    client.on('fileSuccess', counting(options, ok));
    client.on('fileError', (sent, answer) => error(answer));
    client.addFile(file);
    client.upload();
  },
  blueimp(file, options, ok, error) {
    $('<input type=file name=file>')
      .fileupload({ url: '/chunks', maxChunkSize: CHUNK, ...options })
      .fileupload('send', { files: [file] })
      .then(() => ok(), (request) => error(request.responseText));
  },
  upchunk(file, options, ok, error) {
    const client = UpChunk.createUpload({
      endpoint: '/chunks?name=' + encodeURIComponent(file.name), file, chunkSize: CHUNK / 1024, ...options,
    });
    client.on('success', () => ok());
    client.on('error', (event) => error(JSON.stringify(event.detail)));
  },
  filepond(file, options, ok, error) {
    FilePond.create(document.body.appendChild(document.createElement('input')), {
      name: 'file', chunkSize: CHUNK, ...options,
      server: { url: options.server, process: { onerror: error } },
      onprocessfile: (failure) => (failure ? error(JSON.stringify(failure)) : ok()),
    }).addFile(file);
  },
  uppy(file, { title, ...options }, ok, error) {
    const uppy = new Uppy.Uppy({ meta: { title } }).use(Uppy.Tus, { endpoint: '/tus', ...options });
    uppy.addFile(new File([file], file.name, { lastModified: 1 }));
    uppy.upload().then(({ failed }) => (failed.length ? error(failed[0].error) : ok()));
  },
  tus(file, options, ok, error) {
    new tus.Upload(file, {
      endpoint: '/tus', metadata: { filename: file.name }, ...options,
      onSuccess: () => ok(),
      onError: (failure) => error(failure.message),
    }).start();
  },
};

window.upload = (client, options, name, base64) => {
  const open = XMLHttpRequest.prototype.open;
  const type = name.endsWith('.png') ? 'image/png' : 'application/octet-stream';
  const file = new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name, { type });
  return new Promise((resolve) => {
    clients[client](file, options, (detail) => resolve('ok ' + detail), (cause) => resolve('error ' + cause));
  })
    .catch((thrown) => 'thrown ' + thrown)
    .finally(() => { XMLHttpRequest.prototype.open = open; });
};
