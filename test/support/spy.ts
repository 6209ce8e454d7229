// Counts what a page does from outside its code. It is a string so that no compiler rewrites it on its way in.
const SPY = `(() => {
  const spy = (window.spy = { draws: 0, uploads: 0, mostUploadsInAFrame: 0, widest: 0, textureBytes: 0, peakTextureBytes: 0, textures: 0, buffers: 0, workers: 0 });
  const after = (prototype, name, note) => {
    const original = prototype[name];
    prototype[name] = function (...args) {
      const result = original.apply(this, args);
      note.call(this, args, result);
      return result;
    };
  };

  const bytes = new WeakMap();
  const resize = (texture, part, size) => {
    const parts = bytes.get(texture);
    if (!parts) return;
    spy.textureBytes += size - (parts.get(part) ?? 0);
    spy.peakTextureBytes = Math.max(spy.peakTextureBytes, spy.textureBytes);
    parts.set(part, size);
  };
  const bound = (gl, target) => gl.getParameter(target === gl.TEXTURE_2D ? gl.TEXTURE_BINDING_2D : gl.TEXTURE_BINDING_CUBE_MAP);
  const allocate = (gl, target, level, width, height, copies = 1) => {
    spy.widest = Math.max(spy.widest, width, height);
    resize(bound(gl, target), target + ' ' + level, width * height * 4 * copies);
  };
  let uploadsInFrame = 0;
  const noteUpload = (source) => {
    if (!source || ArrayBuffer.isView(source)) return;
    spy.uploads++;
    if (uploadsInFrame++ === 0) setTimeout(() => { uploadsInFrame = 0; });
    spy.mostUploadsInAFrame = Math.max(spy.mostUploadsInAFrame, uploadsInFrame);
  };

  for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
    for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
      if (prototype[name]) after(prototype, name, () => spy.draws++);
    }
    after(prototype, 'createBuffer', () => spy.buffers++);
    after(prototype, 'deleteBuffer', () => spy.buffers--);
    after(prototype, 'createTexture', (_, texture) => { spy.textures++; if (texture) bytes.set(texture, new Map()); });
    after(prototype, 'deleteTexture', ([texture]) => {
      if (!bytes.has(texture)) return;
      for (const part of bytes.get(texture).keys()) resize(texture, part, 0);
      bytes.delete(texture);
      spy.textures--;
    });
    after(prototype, 'texImage2D', function (args) {
      const source = args.at(-1);
      const [width, height] = args.length > 6 ? args.slice(3) : [source.videoWidth ?? source.displayWidth ?? source.width, source.videoHeight ?? source.displayHeight ?? source.height];
      allocate(this, args[0], args[1], width, height);
      noteUpload(source);
    });
    after(prototype, 'texSubImage2D', (args) => noteUpload(args.at(-1)));
    after(prototype, 'generateMipmap', function ([target]) {
      const texture = bound(this, target);
      resize(texture, 'mipmaps', (bytes.get(texture)?.get(target + ' 0') ?? 0) / 3);
    });
    if (prototype.texStorage2D) {
      after(prototype, 'texStorage2D', function ([target, , , width, height]) {
        allocate(this, target, 0, width, height, target === this.TEXTURE_2D ? 1 : 6);
      });
    }
  }

  // A closed bitmap has no width. Those from workers arrive inside messages.
  const bitmaps = [];
  const collect = (value, depth = 0) => {
    if (value instanceof ImageBitmap) bitmaps.push(value);
    else if (value && typeof value === 'object' && depth < 3) for (const inner of Object.values(value)) collect(inner, depth + 1);
  };
  after(window, 'createImageBitmap', (_, made) => made.then(collect, () => {}));
  Object.defineProperty(spy, 'bitmaps', { enumerable: true, get: () => bitmaps.filter(({ width }) => width > 0).length });

  const running = new Set();
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      spy.workers = running.add(this).size;
      this.addEventListener('message', ({ data }) => collect(data));
    }
    terminate() {
      running.delete(this);
      spy.workers = running.size;
      super.terminate();
    }
  };

  const videos = [];
  after(Document.prototype, 'createElement', (_, element) => element instanceof HTMLVideoElement && videos.push(element));
  Object.defineProperty(spy, 'players', { enumerable: true, get: () => videos.filter(({ readyState }) => readyState > 0).length });
})()`;

/** Call it before the page loads. */
export const installSpy = (page) => page.addInitScript(SPY);

/** Totals of `draws` and `uploads`; live `textures`, `textureBytes`, `buffers`, `bitmaps`, `workers` and `players`. */
export const spied = (page) => page.evaluate('({ ...window.spy })');

/** Lets this many of the page's frames go by. */
export const frames = (page, count = 2) =>
  page.evaluate(
    `(async () => { for (let frame = 0; frame < ${count}; frame++) await new Promise(requestAnimationFrame); })()`,
  );
