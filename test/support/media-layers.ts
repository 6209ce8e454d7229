// A strict fake of WebXR's media layers, written from the specification. It records what it is asked, and draws nothing.
export const MEDIA_LAYERS = `
  window.layerLog = { created: [], lists: [] };
  const lists = new WeakMap();
  const INIT_KEYS = ['space', 'layout', 'invertStereo', 'transform', 'radius', 'centralHorizontalAngle', 'upperVerticalAngle', 'lowerVerticalAngle'];

  class FakeEquirectLayer {
    #transform;
    isDestroyed = false;
    forceMonoPresentation = false;
    get transform() { return this.#transform; }
    set transform(value) {
      if (!(value instanceof XRRigidTransform)) throw new TypeError('transform is no XRRigidTransform');
      this.#transform = value;
    }
    destroy() { this.isDestroyed = true; }
  }

  window.XRMediaBinding = class {
    constructor(session) {
      if (session !== device.activeSession) throw new DOMException('The session has ended', 'InvalidStateError');
      this.session = session;
    }
    createEquirectLayer(video, init) {
      if (window.layersFail) throw new DOMException('No layer', 'OperationError');
      if (!this.session.enabledFeatures.includes('layers')) throw new DOMException('No layers feature', 'NotSupportedError');
      if (!(video instanceof HTMLVideoElement) || video.readyState < 2) throw new TypeError('The video has no frame');
      if (!(init.space instanceof XRReferenceSpace)) throw new TypeError('space is no reference space');
      if (!['mono', 'stereo-left-right', 'stereo-top-bottom'].includes(init.layout)) throw new TypeError('Bad layout');
      for (const key of Object.keys(init)) if (!INIT_KEYS.includes(key)) throw new TypeError('Unknown key ' + key);
      const layer = Object.preventExtensions(new FakeEquirectLayer());
      layerLog.created.push({ init: { ...init, space: undefined }, layer });
      return layer;
    }
  };

  const update = XRSession.prototype.updateRenderState;
  XRSession.prototype.updateRenderState = function (state = {}) {
    if (!state.layers) return update.call(this, state);
    if (state.baseLayer) throw new DOMException('Both baseLayer and layers', 'NotSupportedError');
    if (new Set(state.layers).size < state.layers.length || state.layers.some((layer) => !layer || layer.isDestroyed)) throw new TypeError('Bad layers');
    layerLog.lists.push(state.layers.map((layer) => (layer instanceof FakeEquirectLayer ? 'video' : 'scene')));
    requestAnimationFrame(() => lists.set(this, state.layers));
  };
  Object.defineProperty(XRRenderState.prototype, 'layers', { get: () => lists.get(device.activeSession) ?? [] });
`;
