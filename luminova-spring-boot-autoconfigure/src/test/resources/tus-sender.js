// Sends a file with tus-js-client. Arguments: address, file, and for a new upload the byte at which its request hangs.
// Without that, the address is an upload's, which is resumed.
const fs = require('fs');
const path = require('path');
const { PassThrough } = require('stream');
const tus = require('tus-js-client');

const [address, file, stallAt] = process.argv.slice(2);
const size = fs.statSync(file).size;
let sent = 0;

const upload = new tus.Upload({}, {
  [stallAt ? 'endpoint' : 'uploadUrl']: address,
  metadata: { filename: path.basename(file) },
  retryDelays: null,
  fileReader: {
    openFile: async () => ({
      size,
      close() {},
      async slice(start, end) {
        const bytes = fs.createReadStream(file, { start, end: Number(stallAt || end) - 1 });
        const value = bytes.pipe(new PassThrough(), { end: !stallAt });
        value.size = end - start;
        return { value, done: true };
      },
    }),
  },
  onUploadUrlAvailable: () => console.log(upload.url),
  onChunkComplete: (bytes) => { sent += bytes; },
  onSuccess: () => console.log('sent ' + sent),
  onError: (error) => console.log(error.message),
});
upload.start();
