// ffmpeg filters that turn the direction chart into each projection, with the layout that describes the result.

/** Lays out the faces of a v360 strip (right, left, up, down, front, back) at these [column, row] cells. */
function cross(cells, backFilter = 'null') {
  const faces = cells.map((_, i) => `[s${i}]crop=128:128:${128 * i}:0,${i === 5 ? backFilter : 'null'}[f${i}]`);
  const labels = (prefix) => cells.map((_, i) => `[${prefix}${i}]`).join('');
  const places = cells.map(([column, row]) => `${128 * column}_${128 * row}`).join('|');
  const stack = `${labels('f')}xstack=inputs=6:layout=${places}:fill=black`;
  return `v360=e:c6x1:w=768:h=128,split=6${labels('s')};${faces.join(';')};${stack}`;
}

// biome-ignore format: a table
const HORIZONTAL_CROSS = cross([[2, 1], [0, 1], [1, 0], [1, 2], [1, 1], [3, 1]]);
// biome-ignore format: a table
const VERTICAL_CROSS = cross([[2, 1], [0, 1], [1, 0], [1, 2], [1, 1], [1, 3]], 'hflip,vflip');

const fisheye = (lens) => `v360=e:fisheye:h_fov=${lens}:v_fov=${lens}:w=512:h=512`;
const dualFisheye = (lens) => `v360=e:dfisheye:h_fov=${lens}:v_fov=${lens}:w=1024:h=512`;

export const PROJECTED = {
  equirect: { filter: 'null', layout: { projection: 'equirect' } },
  'partial equirect': {
    filter: 'crop=iw/2:ih/2:iw*3/8:ih/8',
    layout: { projection: 'equirect', coverage: { left: -45, right: 135, top: 67.5, bottom: -22.5 } },
  },
  equirect180: { filter: 'v360=e:hequirect:w=512:h=512', layout: { projection: 'equirect180' } },
  cylinder: {
    filter: 'v360=e:cylindrical:h_fov=360:v_fov=90:w=1005:h=320,scale=1004:320',
    layout: { projection: 'cylinder' },
  },
  'cube 3x2': { filter: 'v360=e:c3x2:w=576:h=384', layout: { projection: 'cube' } },
  'cube 3x2 in 16:9': { filter: 'v360=e:c3x2:w=768:h=432', layout: { projection: 'cube' } },
  'cube 6x1': { filter: 'v360=e:c6x1:w=1152:h=192', layout: { projection: 'cube' } },
  'cube 1x6': { filter: 'v360=e:c1x6:w=192:h=1152', layout: { projection: 'cube' } },
  'cube in another order': {
    filter: 'v360=e:c6x1:out_forder=frblud:w=1152:h=192',
    layout: { projection: 'cube', grid: 'frblud' },
  },
  'horizontal cross': { filter: HORIZONTAL_CROSS, layout: { projection: 'cube' } },
  'vertical cross': { filter: VERTICAL_CROSS, layout: { projection: 'cube' } },
  eac: { filter: 'v360=e:eac:w=576:h=384', layout: { projection: 'eac' } },
  'eac in 16:9': { filter: 'v360=e:eac:w=768:h=432', layout: { projection: 'eac' } },
  fisheye: { filter: fisheye(180), layout: { projection: 'fisheye' } },
  'fisheye of 220°': { filter: fisheye(220), layout: { projection: 'fisheye', lens: 220 } },
  'fisheye in a wide frame': { filter: `${fisheye(180)},pad=768:512:128:0`, layout: { projection: 'fisheye' } },
  'dual fisheye': { filter: dualFisheye(180), layout: { projection: 'dual-fisheye' } },
  'dual fisheye of 200°': { filter: dualFisheye(200), layout: { projection: 'dual-fisheye', lens: 200 } },
  flat: { filter: 'v360=e:flat:h_fov=70:v_fov=55.41:w=512:h=384', layout: { projection: 'flat' } },
};
