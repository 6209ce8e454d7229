import type { Plugin } from 'vite';

const SHADER_FILE = /\/three\/src\/renderers\/shaders\/.*\.glsl\.js$/;
const RENDERER_FILE = /\/three\/src\/renderers\/(WebGLRenderer|webgl\/WebGL(Programs?|Background|Environments))\.js$/;

/** The end of a file's path, what to find in that file, and what to put there. */
const CUTS: [file: string, find: RegExp, put: string][] = [
  // On the page, every colour that three is given is a number.
  ['/math/Color.js', /(?<=const _colorKeywords = \{)[^}]*/, ''],
  // Enabling an extension waits for the GPU. three asks again for each of these where it needs it.
  ['/WebGLExtensions.js', /(?<=init: function \(\) \{)[^}]*/, ''],
  ['/WebGLTextures.js', /extensions\.has\( 'EXT_texture_filter_anisotropic' \)/, 'texture.anisotropy > 1 && $&'],
  // So do these questions. The stage's context has no samples, and three sets both boxes before it draws.
  ['/WebGLCapabilities.js', /gl\.getParameter\( gl\.SAMPLES \)/, '0'],
  ['/WebGLState.js', /gl\.getParameter\( gl\.(SCISSOR_BOX|VIEWPORT) \)/g, '[0, 0, -1, -1]'],
  ['/WebGLState.js', /gl\.getParameter\( gl\.VERSION \)/, "'WebGL 2.0'"],
];

/** What three always imports, and nothing here uses. */
const STAND_INS: Record<string, string> = {
  WebGLShadowMap: 'export class WebGLShadowMap { enabled = false; render() {} dispose() {} }',
  WebGLClipping: `export class WebGLClipping {
    uniform = { value: null }; numPlanes = 0; numIntersection = 0; init() { return false; } }`,
  WebGLUniformsGroups: 'export class WebGLUniformsGroups { dispose() {} }',
  WebXRDepthSensing: 'export class WebXRDepthSensing { texture = null; getMesh() { return null; } reset() {} }',
  PMREMGenerator: 'export class PMREMGenerator {}',
  Geometries: 'export {};',
};
const STAND_IN_IMPORT = new RegExp(`/(${Object.keys(STAND_INS).join('|')})\\.js$`);

/** What the renderer imports, but uses only for three's own materials. Panoramas and markers have shaders of ours. */
const LATE_PARTS: Record<string, string> = {
  ShaderChunk: 'renderers/shaders/ShaderChunk.js',
  ShaderLib: 'renderers/shaders/ShaderLib.js',
  getDFGLUT: 'renderers/shaders/DFGLUTData.js',
  WebGLCubeRenderTarget: 'renderers/WebGLCubeRenderTarget.js',
  WebGLOutput: 'renderers/webgl/WebGLOutput.js',
  BoxGeometry: 'geometries/BoxGeometry.js',
};
const NAMES = Object.keys(LATE_PARTS).join(', ');
const LATE_IMPORT = new RegExp(`import \\{ (${Object.keys(LATE_PARTS).join('|')}) \\} from '[^']*'`, 'g');
const NEEDS_LATE_PARTS = /\b(Mesh[A-Z]\w+|Line[A-Z]\w+|Points|Sprite)Material\b|#include/;

const [PLACES, SUPPLY, STAND_IN] = ['\0three-late-places', '\0three-late-parts', '\0three-stand-in-'];

const MODULES: Record<string, string> = {
  [PLACES]: `
    import colorspace_pars_fragment from 'three/src/renderers/shaders/ShaderChunk/colorspace_pars_fragment.glsl.js';
    export let ${NAMES};
    ShaderChunk = { colorspace_pars_fragment };
    export function supply(parts) { ({ ${NAMES} } = parts); }`,
  [SUPPLY]: `
    ${Object.entries(LATE_PARTS)
      .map(([name, file]) => `import { ${name} } from 'three/src/${file}';`)
      .join('\n')}
    import { supply } from '${PLACES.slice(1)}';
    supply({ ${NAMES} });`,
};

/**
 * Builds three from its source files. Its one bundled module would put all that models need before the first picture.
 * The renderer gets its late parts with the first of our files that names one of three's materials.
 */
export function leanThree(): Plugin {
  return {
    name: 'lean-three',
    apply: 'build',
    config: () => ({ resolve: { alias: [{ find: /^three$/, replacement: 'three/src/Three.js' }] } }),
    resolveId: {
      filter: { id: [/^three-late-/, STAND_IN_IMPORT] },
      order: 'pre',
      handler(id, importer = ''): string | undefined {
        const name = STAND_IN_IMPORT.exec(id)?.[1];
        if (!name) return `\0${id}`;
        // three's index passes the real ones on to our own code.
        return /\/three\/src\/\w+\//.test(importer) ? STAND_IN + name : undefined;
      },
    },
    load: {
      filter: { id: /three-(late|stand-in)-/ },
      handler: (id) => MODULES[id] ?? STAND_INS[id.slice(STAND_IN.length)],
    },
    transform: {
      filter: { id: [/\/three\/src\//, /\/src\/.*\.tsx?$/] },
      handler: (code, id) => ({ code: lean(cut(code, id), id), map: null }),
    },
  };
}

function lean(code: string, id: string): string {
  // As in three's own build, shaders lose their comments and indents.
  if (SHADER_FILE.test(id)) return code.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, '').replace(/\s*\n\s*/g, '\n');
  if (RENDERER_FILE.test(id)) return code.replace(LATE_IMPORT, `import { $1 } from '${PLACES.slice(1)}'`);
  return /\.tsx?$/.test(id) && NEEDS_LATE_PARTS.test(code) ? `import '${SUPPLY.slice(1)}';${code}` : code;
}

function cut(code: string, id: string): string {
  return CUTS.filter(([file]) => id.endsWith(file)).reduce((rest, [, find, put]) => {
    if (rest.search(find) < 0) throw new Error(`${id} no longer holds ${find}.`);
    return rest.replace(find, put);
  }, code);
}
