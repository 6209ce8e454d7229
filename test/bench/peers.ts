// The other viewers, from npm, with their default options but for the field of view.
import { basename } from 'node:path';
import { bundled } from './inputs';

export const WINDOW = { width: 1000, height: 500 };
export const FOV = 60;
const ACROSS = (360 / Math.PI) * Math.atan(2 * Math.tan(Math.PI / 6));

export const htmlPage = (body) =>
  `<!doctype html><body style="margin:0;background:#000"><div id="stage" style="width:100vw;height:100vh"></div>${body}`;

/** Each viewer's address for this photo. */
export function peerPages(link, photo, width = 8192) {
  const src = JSON.stringify(link.url(photo));
  const sphereViewer = bundled(`import { Viewer } from '@photo-sphere-viewer/core'; window.Viewer = Viewer;`);
  const pages = {
    Pannellum: `<link rel="stylesheet" href="/packages/pannellum/build/pannellum.css"><script src="/packages/pannellum/build/pannellum.js"></script>
      <script>pannellum.viewer('stage', { panorama: ${src}, autoLoad: true, hfov: ${ACROSS} })</script>`,
    'Photo Sphere Viewer': `<link rel="stylesheet" href="/packages/@photo-sphere-viewer/core/index.css">
      <script type="module">import '${link.url(sphereViewer)}'; new Viewer({ container: 'stage', panorama: ${src}, navbar: false })</script>`,
    Marzipano: `<script src="/packages/marzipano/dist/marzipano.js"></script><script>
      new Marzipano.Viewer(stage).createScene({
        source: Marzipano.ImageUrlSource.fromString(${src}),
        geometry: new Marzipano.EquirectGeometry([{ width: ${width} }]),
        view: new Marzipano.RectilinearView({ fov: Math.PI / 3 }),
      }).switchTo({ transitionDuration: 0 })</script>`,
  };
  return Object.fromEntries(
    Object.entries(pages).map(([name, body], index) => [name, link.page(`/peer-${index}.html`, htmlPage(body))]),
  );
}

const RENDERER = `
  const renderer = new WebGLRenderer();
  renderer.setSize(innerWidth, innerHeight);
  stage.append(renderer.domElement);
  const [scene, camera] = [new Scene(), new PerspectiveCamera(${FOV}, 2)];`;

/** A textured sphere in three.js, and nothing else. */
export function bareSphere(link, photo) {
  const script = bundled(`
    import { Mesh, MeshBasicMaterial, PerspectiveCamera, Scene, SphereGeometry, SRGBColorSpace, TextureLoader, WebGLRenderer } from 'three';
    ${RENDERER}
    const map = await new TextureLoader().loadAsync(window.photo);
    map.colorSpace = SRGBColorSpace;
    scene.add(new Mesh(new SphereGeometry(500, 60, 40).scale(-1, 1, 1), new MeshBasicMaterial({ map })));
    renderer.xr.enabled = true;
    renderer.setAnimationLoop(() => renderer.render(scene, camera));
    window.lookAt = (yaw) => (camera.rotation.y = (-yaw * Math.PI) / 180);
    window.enterVr = async () => renderer.xr.setSession(await navigator.xr.requestSession('immersive-vr', { optionalFeatures: ['local-floor'] }));`);
  return link.page(
    '/sphere.html',
    htmlPage(`<script>photo = '${link.url(photo)}'</script><script type="module" src="${link.url(script)}"></script>`),
  );
}

export function bareHls(link, playlist, options = {}) {
  const body = `<video muted autoplay style="position:fixed;inset:0;width:100%"></video><script src="/packages/hls.js/dist/hls.min.js"></script>
    <script>const hls = new Hls(${JSON.stringify(options)}); hls.loadSource('${link.url(playlist)}'); hls.attachMedia(document.querySelector('video'))</script>`;
  return link.page(`/hls-${basename(playlist)}.html`, htmlPage(body));
}

export function barePly(link, cloud) {
  const script = bundled(`
    import { PerspectiveCamera, Points, PointsMaterial, Scene, WebGLRenderer } from 'three';
    import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
    ${RENDERER}
    scene.add(new Points(await new PLYLoader().loadAsync(window.cloud), new PointsMaterial({ size: 0.01, vertexColors: true })));
    camera.position.z = 2.4;
    renderer.render(scene, camera);`);
  return link.page(
    '/ply.html',
    htmlPage(`<script>cloud = '${link.url(cloud)}'</script><script type="module" src="${link.url(script)}"></script>`),
  );
}
